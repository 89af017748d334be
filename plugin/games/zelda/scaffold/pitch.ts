import { MIDI_C4, midiToEngine } from '../../../audio/samples/notes';
import type { BaseNotes, Project } from '../../../config/project';
import type { Import } from '../../scaffolding/recordings/conclude';
import type { Pitch } from '../fonts/model';

/** The attributes that make a recording play in tune, if it sounds `cents` above a MIDI note. */
export function pitchFor({ note, cents }: { note: number; cents?: number }, baseNotes: BaseNotes): Pitch {
  const baseNote = midiToEngine(baseNotes === 'mirrored' ? (2 * MIDI_C4 - note) & 127 : note);
  // FineTune is a correction, so a sharp recording needs a negative one.
  return { baseNote, fineTune: cents ? -cents : undefined };
}

/** What a font must say of a recording's pitch, beyond what its built sample does. */
export function fontPitch(
  { pitch, fineTuned }: Pick<Import, 'pitch' | 'fineTuned'>,
  project: Project,
): Pitch {
  // A drum or an effect plays at the speed that it was recorded at.
  if (pitch === undefined) return { baseNote: midiToEngine(MIDI_C4), fineTune: fineTuned ? 0 : undefined };
  const { baseNotes, smplNotes, fineTuning } = project;
  // Only the tools of older forks do not take the whole pitch from the sample.
  if (baseNotes !== 'mirrored' && smplNotes !== 'ignored' && fineTuning !== 'ignored') return {};
  const note = Math.round(pitch);
  const stated = pitchFor({ note, cents: Math.round((pitch - note) * 100) }, baseNotes);
  return { ...stated, fineTune: stated.fineTune ?? (fineTuned ? 0 : undefined) };
}
