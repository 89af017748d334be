import type { Bank, Instrument } from './model';

/** The samples that a bank plays, in the order in which its file first names them. */
export function samplesOf({ instruments, drums, drumsAt }: Bank): string[] {
  const names = new Set<string>();
  const voices: Pick<Instrument, 'soundLo' | 'sound' | 'soundHi'>[] = [...instruments];
  voices.splice(drumsAt, 0, ...drums);
  for (const { soundLo, sound, soundHi } of voices) {
    if (soundLo) names.add(soundLo.sample);
    names.add(sound.sample);
    if (soundHi) names.add(soundHi.sample);
  }
  return [...names];
}
