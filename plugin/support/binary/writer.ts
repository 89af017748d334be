const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}

/** A growing buffer. Integers wrap to their width, so each method takes signed and unsigned values. */
export class ByteWriter {
  length = 0;
  private buffer: Uint8Array;
  private view: DataView;

  constructor(
    private readonly littleEndian = false,
    capacity = 256,
  ) {
    this.buffer = new Uint8Array(capacity);
    this.view = new DataView(this.buffer.buffer);
  }

  u8(value: number): this {
    const at = this.reserve(1);
    this.buffer[at] = value;
    return this;
  }

  u16(value: number): this {
    return this.setU16(this.reserve(2), value);
  }

  u32(value: number): this {
    return this.setU32(this.reserve(4), value);
  }

  f32(value: number): this {
    const at = this.reserve(4);
    this.view.setFloat32(at, value, this.littleEndian);
    return this;
  }

  bytes(bytes: ArrayLike<number>): this {
    const at = this.reserve(bytes.length);
    this.buffer.set(bytes, at);
    return this;
  }

  ascii(text: string): this {
    // The report's page has no Buffer.
    return this.bytes(text.split('').map((unit) => unit.charCodeAt(0)));
  }

  s16Array(values: ArrayLike<number>): this {
    if (values instanceof Int16Array && this.littleEndian === HOST_IS_LITTLE_ENDIAN) {
      return this.bytes(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    }
    const at = this.reserve(values.length * 2);
    for (let i = 0; i < values.length; i++) this.view.setInt16(at + i * 2, values[i], this.littleEndian);
    return this;
  }

  fill(count: number, value = 0): this {
    const at = this.reserve(count);
    this.buffer.fill(value, at, at + count);
    return this;
  }

  align(alignment: number, value = 0): this {
    return this.fill(alignUp(this.length, alignment) - this.length, value);
  }

  setU8(at: number, value: number): this {
    this.buffer[at] = value;
    return this;
  }

  setU16(at: number, value: number): this {
    this.view.setUint16(at, value, this.littleEndian);
    return this;
  }

  setU32(at: number, value: number): this {
    this.view.setUint32(at, value, this.littleEndian);
    return this;
  }

  /** A view of what was written, not a copy. */
  finish(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.buffer.length) {
      const grown = new Uint8Array(Math.max(this.length, this.buffer.length * 2));
      grown.set(this.buffer);
      this.buffer = grown;
      this.view = new DataView(grown.buffer);
    }
    return at;
  }
}
