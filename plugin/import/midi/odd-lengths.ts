const META = 0xff;
const [SEQUENCE_NUMBER, CHANNEL_PREFIX, PORT, END_OF_TRACK] = [0x00, 0x20, 0x21, 0x2f];
const [TEMPO, SMPTE_OFFSET, TIME_SIGNATURE, KEY_SIGNATURE] = [0x51, 0x54, 0x58, 0x59];
/** The lengths that the parser insists on. */
const LENGTHS = new Map([
  [SEQUENCE_NUMBER, 2],
  [CHANNEL_PREFIX, 1],
  [PORT, 1],
  [END_OF_TRACK, 0],
  [TEMPO, 3],
  [SMPTE_OFFSET, 5],
  [TIME_SIGNATURE, 4],
  [KEY_SIGNATURE, 2],
]);

/**
 * The standard lets a meta event be longer than its kind needs, and some be empty. This cuts or pads each to
 * the length that the parser knows. A tempo that is too short becomes 0, which the reader reports.
 */
export function withUsualLengths(track: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let [at, copied, status] = [0, 0, 0];
  const number = () => {
    let value = 0;
    do value = value * 128 + (track[at] & 0x7f);
    while (track[at++] & 0x80);
    return value;
  };
  while (at < track.length) {
    number();
    const first = track[at] & 0x80 ? track[at++] : status;
    if (first < 0xf0) {
      status = first;
      at += first >> 4 === 0xc || first >> 4 === 0xd ? 1 : 2;
      continue;
    }
    const kind = first === META ? track[at++] : -1;
    const lengthAt = at;
    const length = number();
    const usual = LENGTHS.get(kind) ?? length;
    if (usual !== length && at + length <= track.length) {
      const data = new Uint8Array(usual);
      if (kind !== TEMPO || length > usual) data.set(track.subarray(at, at + Math.min(length, usual)));
      pieces.push(track.subarray(copied, lengthAt), Uint8Array.of(usual), data);
      copied = at + length;
    }
    at += length;
  }
  return Buffer.concat([...pieces, track.subarray(copied)]);
}
