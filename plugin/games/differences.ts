import { hex } from '../support/diagnostics';

const WINDOW = 24;
/** Fewer equal bytes than this in a window mean that the two no longer line up. */
const FEWEST_EQUAL = 6;

export interface ByteDifference {
  /** The likeliest place of the change. */
  offset: number;
  /** Such as `at 0x40, and it has 0x110 bytes where the ROM has 0x100`. */
  words: string;
}

function equalInWindow(built: Uint8Array, original: Uint8Array, from: number): number {
  return built.subarray(from, from + WINDOW).filter((byte, i) => byte === original[from + i]).length;
}

/** A window may start at a pointer just before the change, so the bytes that still line up are passed. */
function pastEqualRuns(built: Uint8Array, original: Uint8Array, from: number): number {
  const equal = (at: number) => built[at] === original[at];
  const last = built
    .subarray(from, from + WINDOW)
    .findLastIndex((_, i) => equal(from + i) && equal(from + i - 1));
  return from + last + 1;
}

/**
 * Where built bytes part from the ROM's. Bytes that were put in or taken out also change each pointer past
 * them, and those come first. So the place where the two stop lining up is preferred.
 */
export function findDifference(built: Uint8Array, original: Uint8Array): ByteDifference | undefined {
  if (Buffer.compare(built, original) === 0) return undefined;
  const differs = (byte: number, i: number) => byte !== original[i];
  const found = built.findIndex(differs);
  const first = found < 0 ? built.length : found;
  const shift = built.findIndex(
    (byte, i) =>
      differs(byte, i) && i + WINDOW <= built.length && equalInWindow(built, original, i) < FEWEST_EQUAL,
  );
  const offset = shift < 0 ? first : pastEqualRuns(built, original, shift);
  const where =
    offset === first ? `at ${hex(first)}` : `at ${hex(first)}, and throughout from ${hex(offset)}`;
  const sizes = `; it has ${hex(built.length)} bytes where the ROM has ${hex(original.length)}`;
  return { offset, words: built.length === original.length ? where : where + sizes };
}

export interface Piece {
  offset: number;
  size: number;
}

/** Where the ROM has the bytes of each piece, or -1. They are looked for first where the piece before leads. */
function findPieces(pieces: readonly Piece[], built: Uint8Array, original: Uint8Array): number[] {
  const haystack = Buffer.from(original.buffer, original.byteOffset, original.length);
  let [shift, searchFrom] = [0, 0];
  return pieces.map(({ offset, size }) => {
    const bytes = built.subarray(offset, offset + size);
    const expected = Math.max(0, offset + shift);
    const stays = Buffer.compare(bytes, original.subarray(expected, expected + size)) === 0;
    const ahead = stays ? expected : haystack.indexOf(bytes, searchFrom);
    const found = ahead < 0 ? haystack.indexOf(bytes) : ahead;
    if (found >= 0) [shift, searchFrom] = [found - offset, found + size];
    return found;
  });
}

/** A piece that was replaced by a copy of another is found in that one's place. Their neighbours tell them apart. */
function withoutCopies(pieces: readonly Piece[], found: number[]): number[] {
  const shiftOf = (i: number) => (i < 0 ? 0 : found[i] - pieces[i]?.offset);
  const fit = (i: number) => [i - 1, i + 1].filter((other) => shiftOf(other) === shiftOf(i)).length;
  const owners = new Map<number, number>();
  found.forEach((at, i) => {
    const owner = owners.get(at);
    if (owner === undefined || fit(i) > fit(owner)) owners.set(at, i);
  });
  return found.map((at, i) => (owners.get(at) === i || pieces[i].size === 0 ? at : -1));
}

/**
 * Finds each piece of built bytes among the ROM's. One that only moved, because an earlier one changed its
 * size, is not said to differ. `offset` in the result is the ROM's.
 */
export function alignPieces(pieces: readonly Piece[], built: Uint8Array, original: Uint8Array) {
  const found = withoutCopies(pieces, findPieces(pieces, built, original));
  let shift = 0;
  return pieces.map(({ offset, size }, i) => {
    if (found[i] >= 0) shift = found[i] - offset;
    const at = Math.max(0, offset + shift);
    const difference = findDifference(
      built.subarray(offset, offset + size),
      original.subarray(at, at + size),
    );
    return { offset: at, difference };
  });
}
