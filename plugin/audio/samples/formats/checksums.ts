/** A CRC that takes the highest bit first and starts from 0, as both Ogg's and FLAC's do. */
function crcTable(polynomial: number): Int32Array {
  return new Int32Array(256).map((_, byte) => {
    let crc = byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? polynomial : 0);
    return crc;
  });
}

const OGG = crcTable(0x04c11db7);
/** FLAC's has 16 bits, which are kept at the top of the 32. */
const FLAC = crcTable(0x8005 << 16);
const OGG_FIELD = 22;

/** The checksum that an Ogg page should hold. Its own field counts as zeros. */
export function oggChecksum(page: Uint8Array): number {
  let crc = 0;
  for (let i = 0; i < page.length; i++) {
    const byte = i >= OGG_FIELD && i < OGG_FIELD + 4 ? 0 : page[i];
    crc = (crc << 8) ^ OGG[(crc >>> 24) ^ byte];
  }
  return crc >>> 0;
}

/**
 * How many bytes at the start of `frames` are FLAC frames with right checksums. A frame ends with its
 * checksum, which brings the running one back to 0 just where the next frame's sync code stands.
 */
export function intactFlacSize(frames: Uint8Array): number {
  let [crc, intact] = [0, 0];
  for (let i = 0; i < frames.length; i++) {
    if (crc === 0 && frames[i] === 0xff && (frames[i + 1] & 0xfe) === 0xf8) intact = i;
    crc = (crc << 8) ^ FLAC[(crc >>> 24) ^ frames[i]];
  }
  return crc === 0 ? frames.length : intact;
}
