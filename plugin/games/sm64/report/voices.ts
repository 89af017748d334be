import type { FontVoice } from '../../../report/model';
import type { Bank, Sound } from '../banks/model';

/** What a bank plays. Neighbouring drums with one sample count as one. `idOf` takes a sample's name. */
export function bankVoices(
  { slots, instruments, drums }: Bank,
  idOf: (sample: string) => string | undefined,
): FontVoice[] {
  const ids = (...sounds: (Sound | undefined)[]) => [
    ...new Set(sounds.flatMap((sound) => (sound && idOf(sound.sample)) ?? [])),
  ];
  const voices = slots.flatMap((slot, number): FontVoice[] => {
    if (slot === null) return [];
    const { name, soundLo, sound, soundHi } = instruments[slot];
    return [{ kind: 'instrument', name, first: number, last: number, samples: ids(soundLo, sound, soundHi) }];
  });
  drums.forEach(({ sound }, key) => {
    const previous = voices.at(-1);
    const name = `drum ${sound.sample}`;
    if (previous?.kind === 'drum' && previous.name === name) previous.last = key;
    else voices.push({ kind: 'drum', name, first: key, last: key, samples: ids(sound) });
  });
  return voices;
}
