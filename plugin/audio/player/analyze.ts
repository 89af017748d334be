import type { Diagnostic } from '../../support/diagnostics';
import { engineToMidi } from '../samples/notes';
import type { BuiltSequence } from './built-audio';
import { follow } from './follow';
import { LONGEST_SECONDS } from './limits';
import type { NoteKind, NoteRecord, Player, PlayOptions } from './player';

export interface PlayedNote {
  channel: number;
  /** In seconds. It ends when the script releases it. */
  start: number;
  end: number;
  /** A MIDI note, after transposition. Drums and effects count from A0, as sequences write them. */
  pitch: number;
  kind: NoteKind;
  /** The index of its font, and the number of its instrument or wave. */
  font: number | undefined;
  program: number;
  /** From 0 to 127. */
  velocity: number;
  /** Whether it got no voice. */
  dropped: boolean;
}

export interface Analysis {
  /** In order of their start, up to `seconds`. */
  notes: PlayedNote[];
  /** Up to the end of the first time round the loop, or until the last note has died away. */
  seconds: number;
  /** In seconds. */
  loop?: { start: number; end: number };
  /** Whether it had neither ended nor repeated when the search was given up. */
  endless: boolean;
  /** The most voices that sound at once, fading ones included. */
  peakVoices: number;
  /** Warnings and notes. An error is thrown as a `Fault`. */
  messages: Diagnostic[];
}

export interface AnalyzeOptions extends PlayOptions {
  /** When to give up, in seconds. */
  horizon?: number;
}

export const pitchOf = ({ key }: Pick<NoteRecord, 'key'>) => engineToMidi(key);
export const velocityOf = ({ velocity }: Pick<NoteRecord, 'velocity'>) =>
  Math.round(Math.sqrt(velocity) * 127);

/** Plays a sequence without making sound, up to its end or once round its loop. */
export function analyze(player: Player, sequence: BuiltSequence, options: AnalyzeOptions = {}): Analysis {
  const performance = player.perform(sequence, options);
  let peakVoices = 0;
  const { notes, loop, endless } = follow(performance, options.horizon ?? LONGEST_SECONDS, () => {
    peakVoices = Math.max(peakVoices, performance.sounding.length);
  });
  const secondsAt = (update = performance.update) => performance.secondsAt(update);
  const describe = (note: NoteRecord): PlayedNote => ({
    channel: note.channel,
    start: secondsAt(note.start),
    end: secondsAt(note.end),
    pitch: pitchOf(note),
    kind: note.kind,
    font: note.font,
    program: note.program,
    velocity: velocityOf(note),
    dropped: !note.voiced && note.end !== undefined,
  });
  return {
    notes: notes.map(describe),
    seconds: secondsAt(),
    peakVoices,
    messages: performance.messages,
    ...(loop && { loop: { start: secondsAt(loop.start), end: secondsAt(loop.end) } }),
    endless,
  };
}
