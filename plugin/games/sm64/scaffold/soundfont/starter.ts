import { writeWav } from '../../../../audio/samples/formats/wav-write';
import { MIDI_C4 } from '../../../../audio/samples/notes';
import { BAND_DRUMS, BAND_INSTRUMENTS, RING } from '../../../scaffolding/starter/band';
import { bandSounds } from '../../../scaffolding/starter/sounds';
import { bandContour, tunedSound } from '../voices';
import type { BankContent } from './create';
import { keysOf } from './described';

/** Five synthesised instruments and a drum kit. */
export function starterContent(): BankContent {
  const sounds = bandSounds();
  return {
    recordings: Object.entries(sounds).map(([name, sound]) => ({ name, bytes: writeWav(sound) })),
    instruments: BAND_INSTRUMENTS.map(({ name, program, sample, envelope }) => {
      const { rate, baseNote = MIDI_C4 } = sounds[sample];
      const splits = [{ sound: tunedSound(sample, rate, MIDI_C4 - baseNote), high: MIDI_C4 }];
      return { name, program, contour: bandContour(envelope), splits };
    }),
    drums: BAND_DRUMS.flatMap(({ sample, pan, rate = sounds[sample].rate, ...keys }) =>
      keysOf(keys).map((key) => ({
        key,
        pan,
        contour: bandContour(RING),
        sound: tunedSound(sample, rate, key - keys.low),
      })),
    ),
  };
}
