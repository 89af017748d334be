import type { FontVoice } from '../../../report/model';
import type { Bank, Sound } from '../banks/model';

/** The decomp's instruments are only numbered, but its samples say what they are: `inst0` with `19_brass` is `inst0 brass`. */
function titleOf(name: string, { sample }: Sound): string {
  const words = /^[\dA-F]+_(.+)/.exec(sample)?.[1];
  return words && /^inst\d+$/.test(name) ? `${name} ${words}` : name;
}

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
    return [
      {
        kind: 'instrument',
        name: titleOf(name, sound),
        first: number,
        last: number,
        samples: ids(soundLo, sound, soundHi),
      },
    ];
  });
  drums.forEach(({ sound }, key) => {
    const previous = voices.at(-1);
    const name = `drum ${sound.sample}`;
    if (previous?.kind === 'drum' && previous.name === name) previous.last = key;
    else voices.push({ kind: 'drum', name, first: key, last: key, samples: ids(sound) });
  });
  return voices;
}
