import { Fault, hex, type Place, type SourceFile } from '../diagnostics';

/** A bounds-checked cursor over a file or a part of one. Reading past its end is a located `Fault`. */
export class ByteReader {
  position = 0;
  private readonly view: DataView;

  /** `base` is where `file.bytes` starts within the file that `file.path` names. */
  constructor(
    readonly file: SourceFile,
    readonly littleEndian = false,
    private readonly base = 0,
  ) {
    this.view = new DataView(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
  }

  get length(): number {
    return this.view.byteLength;
  }

  get remaining(): number {
    return this.length - this.position;
  }

  place(position = this.position): Place {
    return { file: this.file.path, offset: this.base + position };
  }

  seek(position: number): this {
    this.position = position;
    return this;
  }

  skip(count: number): this {
    this.take(count);
    return this;
  }

  u8(): number {
    return this.view.getUint8(this.take(1));
  }

  s8(): number {
    return this.view.getInt8(this.take(1));
  }

  u16(): number {
    return this.view.getUint16(this.take(2), this.littleEndian);
  }

  s16(): number {
    return this.view.getInt16(this.take(2), this.littleEndian);
  }

  u32(): number {
    return this.view.getUint32(this.take(4), this.littleEndian);
  }

  s32(): number {
    return this.view.getInt32(this.take(4), this.littleEndian);
  }

  f32(): number {
    return this.view.getFloat32(this.take(4), this.littleEndian);
  }

  /** A view of the next bytes, not a copy. */
  bytes(count: number): Uint8Array {
    const start = this.take(count);
    return this.file.bytes.subarray(start, start + count);
  }

  ascii(count: number): string {
    const bytes = this.bytes(count);
    return Buffer.from(bytes.buffer, bytes.byteOffset, count).toString('latin1');
  }

  s16Array(count: number): Int16Array {
    const start = this.take(count * 2);
    const values = new Int16Array(count);
    for (let i = 0; i < count; i++) values[i] = this.view.getInt16(start + i * 2, this.littleEndian);
    return values;
  }

  /** A reader of the next bytes alone, whose places still count from the start of the file. */
  slice(count: number): ByteReader {
    const base = this.base + this.position;
    return new ByteReader({ path: this.file.path, bytes: this.bytes(count) }, this.littleEndian, base);
  }

  private take(count: number): number {
    const start = this.position;
    if (!(start >= 0 && count >= 0 && start + count <= this.length)) {
      const message = `${count} bytes are needed here, but the data ends at ${hex(this.base + this.length)}`;
      throw new Fault('binary-truncated', message, this.place());
    }
    this.position += count;
    return start;
  }
}

/** The four characters at an offset, or fewer at the end of the file. */
export function tagAt(bytes: Uint8Array, offset: number): string {
  let tag = '';
  for (let at = offset; at < offset + 4 && at < bytes.length; at++) tag += String.fromCharCode(bytes[at]);
  return tag;
}
