import { alignUp } from '../../../support/binary';

const BUFFER_SIZE = 0x10000;

/**
 * The bytes after a bank's last sample, up to the next multiple of 16. The retail tool passed the samples
 * through a 64 kB ring, each at a multiple of 16, and flushed it without clearing. So each of these bytes
 * is whatever sample data last stood a whole number of turns earlier. Blobs do not pass through the ring.
 */
export function leftoverBytes(samples: readonly Uint8Array[]): Uint8Array {
  let end = 0;
  const placed = samples.map((bytes) => {
    const start = alignUp(end, 16);
    end = start + bytes.length;
    return { start, bytes };
  });
  return Uint8Array.from({ length: alignUp(end, 16) - end }, (_, i) => {
    for (let at = end + i - BUFFER_SIZE; at >= 0; at -= BUFFER_SIZE) {
      const holder = placed.findLast(({ start }) => start <= at);
      if (holder && at - holder.start < holder.bytes.length) return holder.bytes[at - holder.start];
    }
    return 0;
  });
}
