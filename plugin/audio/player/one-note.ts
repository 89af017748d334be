import type { NoteKind } from './player';

/** One note on a sound of a font, or on a built-in wave. */
export interface OneNote {
  kind: NoteKind;
  /** The index of its font. */
  font?: number;
  /** The number of an instrument or a wave. */
  program: number;
  /** The engine's pitch, or the number of a drum or an effect. */
  key: number;
  /** How long it is held. With 0, a drum or an effect lasts as long as its sample. */
  seconds: number;
}

type Operation =
  | 'initChannels'
  | 'tempo'
  | 'volume'
  | 'startChannel'
  | 'testChannel'
  | 'largeNotes'
  | 'instrument'
  | 'startLayer'
  | 'testLayer'
  | 'transpose'
  | 'note'
  | 'waitOneTick'
  | 'jumpIfZero'
  | 'end';

const TEMPO = 120;
const TICKS_PER_SECOND = 96;
const LONGEST_WAIT = 0x7fff;
const FULL = 127;
const [CHANNEL_AT, LAYER_AT] = [16, 28];

/**
 * A sequence of one note, in the dialect that has these opcodes. Each script waits for the one that it
 * started. `transpose` and `key` are the layer's operands.
 */
export function oneNoteBytes(
  op: Record<Operation, number>,
  { program, transpose, key, seconds }: Pick<OneNote, 'program' | 'key' | 'seconds'> & { transpose: number },
): Uint8Array {
  const ticks = Math.min(LONGEST_WAIT, Math.ceil(seconds * TICKS_PER_SECOND));
  const thenWait = (at: number, start: number[], test: number) => [
    ...start,
    ...[op.waitOneTick, test, op.jumpIfZero, 0, at + start.length, op.end],
  ];
  const sequence = [op.initChannels, 0, 1, op.tempo, TEMPO, op.volume, FULL, op.startChannel, 0, CHANNEL_AT];
  const channel = [op.largeNotes, op.instrument, program, op.startLayer, 0, LAYER_AT];
  return Uint8Array.from([
    ...thenWait(0, sequence, op.testChannel),
    ...thenWait(CHANNEL_AT, channel, op.testLayer),
    ...[op.transpose, transpose, op.note | key, 0x80 | (ticks >> 8), ticks & 0xff, FULL, op.end],
  ]);
}
