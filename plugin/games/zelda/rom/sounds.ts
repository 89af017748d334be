import { type TunedSample, ZONES } from '../fonts/model';
import { RETAIL_ODDITY } from '../fonts/tuner';
import type { NamedSample } from './bank-source';
import type { FontContents } from './font-contents';
import type { FontSound } from './font-reader';
import { floatOfBits, type FullPitch } from './tuning-search';

/**
 * The tuning that a pitch has to give. The compiler turns one tuning of an instrument's middle sample into
 * another, so the second is reached through the first, and the first by no pitch at all.
 */
export function wantedTuning({ tuning, tuningBits }: FontSound, isMiddle = false): number {
  if (isMiddle && tuningBits === RETAIL_ODDITY.actual) return floatOfBits(RETAIL_ODDITY.nearest);
  return isMiddle && tuningBits === RETAIL_ODDITY.nearest ? NaN : tuning;
}

/** Every use of a sample in a font, with the tuning wanted for it. */
export function soundsOf({ slots, drums, instruments }: FontContents): [FontSound, number][] {
  const sounds = [
    ...drums.map(({ drum }) => [drum.sound, false] as const),
    ...slots.effects.map((effect) => [effect, false] as const),
    ...instruments.flatMap(({ instrument }) =>
      ZONES.map((zone) => [instrument[zone], zone === 'mid'] as const),
    ),
  ];
  return sounds.flatMap(([sound, isMiddle]) => (sound ? [[sound, wantedTuning(sound, isMiddle)]] : []));
}

/** A use of a sample, stating only what differs from the sample's own file. */
export function tunedSample(sound: FontSound, { name, own }: NamedSample, pitch?: FullPitch): TunedSample {
  if (!pitch) return { sample: name, tuningBits: sound.tuningBits };
  const differing = Object.entries(pitch).filter(([key, value]) => own[key as keyof FullPitch] !== value);
  return { sample: name, ...Object.fromEntries(differing) };
}
