/* The numbers of the SNES's sound chip, and of Super Mario World's driver as AddmusicK has it. */
import type { Envelope } from '../song/song';
import type { Instrument } from './score';

/** The share of its length that a note sounds for, in 256ths, by the first digit of `q`. */
export const GATES = [51, 102, 128, 153, 179, 204, 230, 255];

/** In 255ths, by the second digit of `q`. */
export const VELOCITIES = {
  standard: [25, 51, 76, 102, 114, 127, 140, 153, 165, 178, 191, 204, 216, 229, 242, 252],
  smw: [8, 18, 27, 36, 44, 53, 62, 71, 81, 90, 98, 107, 125, 143, 161, 179],
};

/** The left speaker's amplitude by `y`. The right one's is the same backwards. */
const PANS = [0, 1, 3, 7, 13, 21, 30, 41, 52, 66, 81, 94, 103, 110, 115, 119, 122, 124, 125, 126, 127];
export const LEFTMOST = PANS.length - 1;

/** The pan that gives the speakers the same balance, from 0 (left) to 127. */
export function panOf(y: number): number {
  const amplitude = (at: number) => {
    const below = Math.floor(at);
    return PANS[below] + (PANS[Math.ceil(at)] - PANS[below]) * (at - below);
  };
  return (127 * Math.atan2(amplitude(LEFTMOST - y), amplitude(y))) / (Math.PI / 2);
}

/** A tick lasts 0.512 / (t + 1) seconds, and a beat has 48. */
export const bpmOf = (t: number): number => ((t + 1) * 60) / (0.512 * 48);

const CHIP_RATE = 32000;
/** The chip's samples between two steps of an envelope or of noise, by rate. */
const PERIODS = [
  Infinity,
  2048,
  1536,
  1280,
  1024,
  768,
  640,
  512,
  384,
  320,
  256,
  192,
  160,
  128,
  96,
  80,
  64,
  48,
  40,
  32,
  24,
  20,
  16,
  12,
  10,
  8,
  6,
  5,
  4,
  3,
  2,
  1,
];
/** The chip silences a note this soon after it is let go. */
const RELEASE = 0.008;
const rise = (rate: number) => ({ seconds: (64 * PERIODS[rate]) / CHIP_RATE, level: 1 });

/** The chip falls from `k` eighths of full level to the next in 256 / k steps. A point at each half is enough. */
function fall(from: number, to: number, rate: number): Envelope['points'] {
  const points = [];
  let steps = 0;
  for (let k = from; k > to && rate > 0; k--) {
    steps += 256 / k;
    if (![to, 4, 2, 1].includes(k - 1)) continue;
    points.push({ seconds: (steps * PERIODS[rate]) / CHIP_RATE, level: (k - 1) / 8 });
    steps = 0;
  }
  return points;
}

/** From the chip's two ADSR registers. */
export function adsrEnvelope(first: number, second: number): Envelope {
  const sustain = (second >> 5) + 1;
  const decay = fall(8, sustain, 16 + 2 * ((first >> 4) & 7));
  const points = [rise(2 * (first & 15) + 1), ...decay, ...fall(sustain, 0, second & 31)];
  return { points, release: RELEASE };
}

/** From the chip's GAIN register. A falling gain has no shape of its own: it goes on from the level before. */
export function gainEnvelope(gain: number): Envelope | undefined {
  if (gain < 0x80) return { points: [{ seconds: 0, level: gain / 0x7f }], release: RELEASE };
  return gain >= 0xc0 && gain & 31 ? { points: [rise(gain & 31)], release: RELEASE } : undefined;
}

/** The engines' noise takes a new level 64 times in each cycle of its key. */
export function noise(rate: number): Instrument {
  const key = 69 + 12 * Math.log2(CHIP_RATE / PERIODS[rate & 31] / 64 / 440);
  return { sound: { wave: 'noise' }, key: Math.max(24, Math.round(key)) };
}

/** The game's instruments from `@0` up: Ramekin's name, its speed, and the semitones by which it is off. */
export const SMW_INSTRUMENTS: readonly (readonly [name: string, speed: number, tuning?: number])[] = [
  ['flute', 6],
  ['string', 3],
  ['glock', 4, 5],
  ['marimba', 3],
  ['cello', 3],
  ['steelguitar', 7],
  ['trumpet', 3],
  ['steeldrum', 3],
  ['acousticbass', 30],
  ['piano', 2, -5],
  ['snare', 8, 6],
  ['string2', 3],
  ['bongo', 4, -5],
  ['ep', 3],
  ['slapbass', 7],
  ['orchhit', 3, 8],
  ['harp', 3],
  ['distguitar', 5],
  ['string3', 3],
];

export const FIRST_DRUM = 21;
export const FIRST_CUSTOM = 30;
/** The game's drums from `@21` up: the General MIDI key that is most like it, and Ramekin's name. */
export const SMW_DRUMS: readonly (readonly [key: number, name?: string])[] = [
  [36, 'kick'],
  [42, 'hat'],
  [70, 'shaker'],
  [77, 'woodblock'],
  [76, 'hiwoodblock'],
  [45],
  [40],
  [38, 'drums'],
  [35, 'power'],
];
