import type { SampleStep } from '../games/pipeline/step';

/** Rough speeds, in bytes of plain samples per millisecond. */
const SPEED = { original: 30_000, best: 1000, resampling: 2000, decoding: 20_000 };
const COMPRESSED = /\.(flac|ogg|oga|mp3)$/i;
/** How many times larger a compressed recording may well be once it is decoded. */
const COMPRESSION = 12;

/** A guess at the milliseconds that a recording of `size` bytes takes, to judge whether workers pay off. */
export function encodingCost({ source, settings }: SampleStep, size: number): number {
  const compressed = COMPRESSED.test(source);
  const plain = compressed ? size * COMPRESSION : size;
  return (
    plain / SPEED[settings.encoder ?? 'original'] +
    (settings.rate === undefined ? 0 : plain / SPEED.resampling) +
    (compressed ? plain / SPEED.decoding : 0)
  );
}
