import { ByteWriter } from '../../../support/binary';

const BUFFER_SIZE = 0x10000;
const BLOCK = 16;

/**
 * Nintendo's tool copied each entry of a file through one buffer of 64 KiB, and padded the entry with whatever
 * lay there. The retail bytes hold those leftovers, so this keeps the same buffer.
 */
export class LeftoverWriter {
  readonly out: ByteWriter;
  private readonly buffer = new Uint8Array(BUFFER_SIZE);

  constructor(capacity?: number) {
    this.out = new ByteWriter(false, capacity);
  }

  /** Ends the entry that began at `start`, and pads it to 16 bytes. */
  endEntry(start: number, padding: 'leftovers' | 'zeros'): void {
    const { out, buffer } = this;
    if (padding === 'zeros') out.align(BLOCK);
    const entry = out.finish().subarray(start);
    const lastRound = entry.length - (entry.length % BUFFER_SIZE);
    if (lastRound > 0) buffer.set(entry.subarray(lastRound - BUFFER_SIZE, lastRound));
    buffer.set(entry.subarray(lastRound));
    while (out.length % BLOCK !== 0) out.u8(buffer[(out.length - start) % BUFFER_SIZE]);
  }
}
