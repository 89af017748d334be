const LONGEST_ITEM = '0xFF,'.length;
const DIGITS = Buffer.from('0123456789ABCDEF');
/** "0x", and a comma, as little-endian halves of a word. */
const [PREFIX, COMMA] = [0x7830, 0x2c];

/** Bytes as the items of a C array, as the decomp's Makefile spells them. There are millions, so no strings are made. */
export function cArray(bytes: Uint8Array): Uint8Array {
  const heads = Uint32Array.from(
    { length: 256 },
    (_, byte) =>
      PREFIX |
      (byte < 16
        ? (DIGITS[byte] << 16) | (COMMA << 24)
        : (DIGITS[byte >> 4] << 16) | (DIGITS[byte & 15] << 24)),
  );
  const text = Buffer.allocUnsafeSlow(bytes.length * LONGEST_ITEM + 1);
  const view = new DataView(text.buffer);
  let at = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    view.setUint32(at, heads[byte], true);
    text[at + 4] = COMMA;
    // Without a branch, which the processor could not predict: a byte under 16 has one digit.
    at += LONGEST_ITEM + ((byte - 16) >> 31);
  }
  text[at] = 0x0a;
  return text.subarray(0, at + 1);
}
