const { imul } = Math;

/** A 53-bit hash of a list of 32-bit numbers. */
export class Digest {
  private readonly lanes = new Int32Array(2);

  add(value: number): void {
    const { lanes } = this;
    const mixed = imul(lanes[0] ^ value, 0x9e3779b1) + 1;
    lanes[0] = mixed ^ (mixed >>> 15);
    lanes[1] = imul(lanes[1], 0x01000193) + lanes[0];
  }

  /** Their number is a multiple of four. */
  addBytes(bytes: Int8Array): void {
    for (let i = 0; i < bytes.length; i += 4) {
      this.add((bytes[i] << 24) + (bytes[i + 1] << 16) + (bytes[i + 2] << 8) + bytes[i + 3]);
    }
  }

  get value(): number {
    return (this.lanes[0] >>> 0) * 2 ** 21 + (this.lanes[1] >>> 11);
  }
}
