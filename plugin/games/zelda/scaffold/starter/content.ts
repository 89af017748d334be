import { writeWav } from '../../../../audio/samples/formats/wav-write';
import { MIDI_C4 } from '../../../../audio/samples/notes';
import type { BaseNotes } from '../../../../config/project';
import type { FontContent } from '../fonts';
import { pitchFor } from '../pitch';
import { bandFont } from './font';
import { bandSounds } from '../../../scaffolding/starter/sounds';

/** Five synthesised instruments and a drum kit. */
export function starterContent(baseNotes: BaseNotes): FontContent {
  const sounds = Object.entries(bandSounds());
  return {
    ...bandFont,
    // The files name their true root notes, which a mirrored project would read upside down.
    samples: sounds.map(([name, { baseNote: note = MIDI_C4 }]) =>
      baseNotes === 'mirrored' ? { name, ...pitchFor({ note }, baseNotes) } : { name },
    ),
    recordings: sounds.map(([name, sound]) => ({ name, bytes: writeWav(sound) })),
  };
}
