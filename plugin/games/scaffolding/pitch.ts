import type { BaseNotes } from '../../config/project';
import type { Recording } from '../../audio/samples/model';
import { MIDI_C4, midiNoteName, midiToEngine } from '../../audio/samples/notes';
import { detectPitch } from '../../audio/samples/pitch';
import type { Pitch } from '../zelda/fonts/model';
import type { Report } from './decomp';

/** Below this confidence, a pitch that was found gets a warning. */
const SURE = 0.8;

/** The note that a recording sounds. */
export interface Root {
  /** A MIDI note. */
  note: number;
  /** How far above that note it is. */
  cents?: number;
}

/** Finds a recording's pitch, and says how sure that is. `remedy` tells how to state the note instead. */
export function findRoot(
  report: Report,
  file: string,
  recording: Recording,
  remedy: string,
): Root | undefined {
  const found = detectPitch(recording);
  if (!found) return undefined;
  const { baseNote: note, fineTune: cents, frequency, confidence } = found;
  const offset = cents === 0 ? '' : ` ${cents > 0 ? '+' : '-'} ${Math.abs(cents)} cents`;
  const result = `${midiNoteName(note)}${offset} (${frequency.toFixed(1)} Hz), ${Math.floor(confidence * 100)}% sure`;
  if (confidence >= SURE) report.say(`${file} names no root note. Its pitch is ${result}.`);
  else report.log.warn('pitch-unsure', `the pitch seems to be ${result}`, { file }, { hint: remedy });
  return { note, cents };
}

/** The attributes that make a recording play in tune. */
export function pitchFor({ note, cents }: Root, baseNotes: BaseNotes): Pitch {
  const baseNote = midiToEngine(baseNotes === 'mirrored' ? (2 * MIDI_C4 - note) & 127 : note);
  // FineTune is a correction, so a sharp recording needs a negative one.
  return { baseNote, fineTune: cents ? -cents : undefined };
}

/** The attributes that make a drum or an effect play at the speed that it was recorded at. */
export function asRecorded({ fineTune }: Pick<Recording, 'fineTune'>): Pitch {
  return { baseNote: midiToEngine(MIDI_C4), fineTune: fineTune ? 0 : undefined };
}
