import type { Diagnostic } from '../../../support/diagnostics';
import { engineToMidi } from '../../../audio/samples/notes';
import type { BuiltSequence } from './built-audio';
import { secondsAt } from './clock';
import type { Library } from './library';
import { LONGEST_SECONDS } from './limits';
import { Performance, type PlayOptions } from './performance';
import { RepeatFinder } from './repeat-finder';
import type { Note, NoteKind } from './voices/note';

export interface PlayedNote {
  channel: number;
  /** In seconds. It ends when the script releases it. */
  start: number;
  end: number;
  /** A MIDI note, after transposition. Drums and effects count from A0, as sequences write them. */
  pitch: number;
  kind: NoteKind;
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

function describe(note: Note, lastUpdate: number): PlayedNote {
  return {
    channel: note.channel,
    start: secondsAt(note.start),
    end: secondsAt(Math.min(note.end ?? lastUpdate, lastUpdate)),
    pitch: engineToMidi(note.key),
    kind: note.kind,
    velocity: Math.round(Math.sqrt(note.velocity) * 127),
    dropped: !note.voiced && note.end !== undefined,
  };
}

/** Plays a sequence without making sound, up to its end or once round its loop. */
export function analyze(library: Library, sequence: BuiltSequence, options: AnalyzeOptions = {}): Analysis {
  const { horizon = LONGEST_SECONDS } = options;
  const performance = new Performance(library, sequence, options);
  const { stage } = performance;
  const notes: Note[] = [];
  stage.onNote = (note) => notes.push(note);
  const finder = new RepeatFinder();
  let peakVoices = 0;
  /** Whether the scripts will play nothing more. */
  let idle = false;

  const result = (rest: Pick<Analysis, 'loop' | 'endless'>): Analysis => ({
    notes: notes.filter((note) => note.start < stage.update).map((note) => describe(note, stage.update)),
    seconds: secondsAt(stage.update),
    peakVoices,
    messages: stage.log.items,
    ...rest,
  });

  while (secondsAt(stage.update) < horizon) {
    const ticked = performance.step();
    const { sounding } = stage.pool;
    const playing = performance.sequence;
    peakVoices = Math.max(peakVoices, sounding.length);
    if (playing.running && (performance.awaitsWrites || (playing.fader.fadingOut && playing.fader.moving)))
      continue;

    idle ||= !playing.running || playing.halted;
    if (ticked && !idle) {
      const now = { update: stage.update, notes: notes.length, randomUses: stage.random.uses };
      const earlier = finder.visit(playing, now);
      if (earlier && earlier.notes < now.notes) {
        return result({
          loop: { start: secondsAt(earlier.update), end: secondsAt(now.update) },
          endless: false,
        });
      }
      idle = earlier !== undefined;
    }
    if (idle && !sounding.some((voice) => voice.dying)) return result({ endless: sounding.length > 0 });
  }
  return result({ endless: true });
}
