import type { Bank } from './model';

/** The samples that a bank plays, in the order in which its file first names them. */
export function samplesOf({ instruments, drums, drumsAt }: Bank): string[] {
  const sounds = instruments.map(({ soundLo, sound, soundHi }) => [soundLo, sound, soundHi]);
  sounds.splice(
    drumsAt,
    0,
    drums.map(({ sound }) => sound),
  );
  return [...new Set(sounds.flat().flatMap((sound) => sound?.sample ?? []))];
}
