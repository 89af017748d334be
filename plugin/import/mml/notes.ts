import { Fault } from '../../support/diagnostics';
import { MOST_TICKS } from '../song/limits';
import { drumOf, tuningOf } from './instruments';
import type { Parser } from './parser';
import { TICKS_PER_WHOLE, type Timed } from './score';

const SEMITONES: Record<string, number> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };
export const [LOWEST_OCTAVE, HIGHEST_OCTAVE] = [0, 8];

function whole(parser: Parser, ticks: number, round: (ticks: number) => number): number {
  if (!Number.isInteger(ticks)) {
    const message = `this length comes to ${Number(ticks.toFixed(2))} ticks, and is played as ${round(ticks)}`;
    parser.warn(message, `a whole note has ${TICKS_PER_WHOLE} ticks; =N gives a length in ticks`);
  }
  return round(ticks);
}

/** A length such as `8`, `4.` or `=30`, in ticks. Without one it is the default length. */
export function readLength(
  parser: Parser,
  { inTriplet = parser.triplet !== undefined, mayBeZero = false } = {},
): number {
  const { scan, isPort, version = Infinity } = parser;
  const divisor = parser.optionalNumber();
  let ticks = parser.defaultTicks;
  if (divisor === undefined && scan.take(/=/y)) {
    ticks = parser.number('the length in ticks', isPort || mayBeZero ? 0 : 1, MOST_TICKS);
    if (version < 4) return ticks;
  } else if (divisor === 0 && mayBeZero) return 0;
  else if (isPort && divisor !== undefined && (divisor < 1 || divisor > TICKS_PER_WHOLE)) {
    parser.warn(`${divisor} is no length, so the default length is played, as in AddmusicK`);
  } else if (divisor !== undefined) {
    ticks = whole(
      parser,
      TICKS_PER_WHOLE / parser.within('the length', divisor, 1, TICKS_PER_WHOLE),
      Math.floor,
    );
  }
  for (let dot = ticks; scan.take(/\./y); ticks += dot) dot = whole(parser, dot / 2, Math.floor);
  return inTriplet ? whole(parser, (ticks * 2) / 3, Math.round) : ticks;
}

/** A length and the ties after it, each by itself. */
export function readTiedLengths(parser: Parser, mayBeZero = false): number[] {
  const lengths = [readLength(parser, { mayBeZero })];
  while (parser.scan.take(/\s*\^/y)) lengths.push(readLength(parser));
  return lengths;
}

export const sum = (lengths: number[]): number => lengths.reduce((total, ticks) => total + ticks, 0);

export function shiftOctave(parser: Parser, by: number): void {
  // AddmusicK lets the octave pass below its lowest on the way to another.
  parser.pen.octave = parser.within('the octave', parser.pen.octave + by, LOWEST_OCTAVE - 1, HIGHEST_OCTAVE);
}

/** The MIDI note of a letter that has been taken, and of the sharp or flat after it. */
function readKey(parser: Parser, letter: string): number {
  const { octave, transposition = -tuningOf(parser) } = parser.pen;
  if (!parser.isPort && parser.scan.sees(/#/y))
    throw parser.fault(`a sharp is written ${letter}+`, '# starts a channel, and needs a space before it');
  const sign = parser.scan.take(/[-+]/y)?.[0];
  return (
    12 * (octave + 1) + SEMITONES[letter.toLowerCase()] + (sign ? Number(`${sign}1`) : 0) + transposition
  );
}

/** The note that a bend leads to, with any changes of octave before it. */
export function readTarget(parser: Parser): number | undefined {
  const { scan } = parser;
  for (;;) {
    scan.advance();
    const mark = scan.take(/[<>oa-g]/iy)?.[0].toLowerCase();
    if (mark === undefined) return undefined;
    if (mark === 'o') parser.pen.octave = parser.number('the octave', LOWEST_OCTAVE, HIGHEST_OCTAVE);
    else if (mark in SEMITONES) return readKey(parser, mark);
    else shiftOctave(parser, mark === '>' ? 1 : -1);
  }
}

function addTimed(parser: Parser, kind: Timed['kind'], key: number, lengths: number[]): void {
  const { scan, pen, borrowed, ops } = parser;
  if (parser.open.some((loop) => loop.kind === 'remote')) throw parser.fault('remote code cannot hold notes');
  if (!parser.channel) throw parser.fault('this note is in no channel', 'write #0 before the first note');
  const { place } = scan;
  const add = (each: Timed['kind'], ticks: number) => {
    const drum = each === 'note' ? drumOf(parser) : undefined;
    if (ticks > 0) ops.push({ kind: each, place, ticks, key, gate: pen.gate, velocity: pen.velocity, drum });
  };
  // A $DD acts on the last tie alone.
  const lastTie = lengths.length > 1 && scan.sees(/(\s|;.*\n){0,200}\$dd/iy) ? lengths.pop() : undefined;
  let ticks = sum(lengths);
  if (scan.take(/'/y)) parser.borrowed = { ticks: ticks + (borrowed?.ticks ?? 0), place };
  else if (borrowed) {
    if (borrowed.ticks >= ticks) throw parser.fault('the grace notes before this note leave no time for it');
    ticks -= borrowed.ticks;
    parser.borrowed = undefined;
  }
  add(kind, ticks);
  if (lastTie) add('tie', lastTie);
}

export function readNote(parser: Parser, letter: string): void {
  const kind = letter === '^' ? 'tie' : /r/i.test(letter) ? 'rest' : 'note';
  const key = kind === 'note' ? readKey(parser, letter) : 0;
  addTimed(parser, kind, key, readTiedLengths(parser));
}

/** What follows `&`. AddmusicK strikes the second note, and Ramekin holds the first one on. */
export function readSlide(parser: Parser): void {
  const key = readTarget(parser);
  if (key === undefined) throw parser.fault('& needs a note after it');
  parser.emit((voice) => voice.bend(key, 0), 'bend');
  addTimed(parser, parser.isRamekin ? 'tie' : 'note', key, readTiedLengths(parser, !parser.isPort));
}

/** The notes that each take their time from the note before the first of them. */
export function readLateGraceNotes(parser: Parser): void {
  const host = parser.ops.findLast((op) => op.kind !== 'setting' && op.kind !== 'bend');
  if (!host || !('ticks' in host)) throw parser.fault('` needs a note before it');
  do {
    const key = readTarget(parser);
    if (key === undefined) throw parser.fault('` needs a note after it');
    const lengths = readTiedLengths(parser);
    host.ticks -= sum(lengths);
    if (host.ticks <= 0) throw parser.fault('these grace notes leave no time for the note before them');
    addTimed(parser, 'note', key, lengths);
  } while (parser.scan.take(/\s*`/y));
}

/** At the end of a channel or a loop. */
export function checkGraceNotes({ borrowed }: Parser): void {
  if (borrowed) throw new Fault('song-invalid', 'this grace note has no note after it', borrowed.place);
}
