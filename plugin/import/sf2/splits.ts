import { engineToMidi, MIDI_C4 } from '../../audio/samples/notes';
import { ZONES } from '../../games/zelda/fonts/model';
import { HIGHEST_SPEED, OUTPUT_RATE } from '../../games/zelda/fonts/tuning';
import type { Region } from './regions';

const LOWEST_KEY = engineToMidi(0);
const KEYS = 128;
const FASTEST = HIGHEST_SPEED * OUTPUT_RATE;
/** Music thins out this many semitones from middle C. */
const MUSICAL_SPREAD = 20;
/** A wrong note is worse than a sample stretched this far, in semitones. */
const WRONG_PITCH_STRETCH = 60;
/** Keeps an instrument from being split where it gains nothing. */
const SPLIT_COST = 1e-9;

/** The MIDI keys that one region's sample will serve. */
export interface Split {
  low: number;
  high: number;
  region: Region;
}

/** The key of a split at which its pitch and envelope are taken. */
export function centreOf({ low, high }: Pick<Split, 'low' | 'high'>): number {
  return Math.min(high, Math.max(low, MIDI_C4));
}

/** Whether the engine can reach the speed. Recordings are stored at the output rate or below. */
export function isPlayable({ lead }: Region, key: number): boolean {
  return Math.min(lead.sample.sampleRate, OUTPUT_RATE) * 2 ** (lead.semitonesAt(key) / 12) <= FASTEST;
}

/** How badly a region serves the keys below each key, summed. Keys that the preset leaves out do not count. */
function runningCosts(region: Region, regions: Region[]): number[] {
  const sums = [0];
  for (let key = 0; key < KEYS; key++) {
    const counts = key >= LOWEST_KEY && regions.some(({ low, high }) => key >= low && key <= high);
    const stretch = isPlayable(region, key)
      ? Math.max(0, region.low - key, key - region.high)
      : WRONG_PITCH_STRETCH;
    const weight = counts ? Math.exp(-(((key - MIDI_C4) / MUSICAL_SPREAD) ** 2) / 2) : 0;
    sums.push(sums[key] + weight * stretch ** 2);
  }
  return sums;
}

/** The three regions, or fewer, that cover the keyboard with the least stretching where music lies. */
export function chooseSplits(regions: Region[]): Split[] {
  const costs = regions.map((region) => runningCosts(region, regions));
  // For each key, the best way to cover those below it. Each round allows one more split.
  let best: { cost: number; splits: Split[] }[] = Array.from({ length: KEYS + 1 }, (_, end) => ({
    cost: end === LOWEST_KEY ? 0 : Infinity,
    splits: [],
  }));
  for (let round = 0; round < ZONES.length; round++) {
    const before = best;
    best = before.map((kept, end) => {
      let winner = kept;
      for (let low = LOWEST_KEY; low < end; low++) {
        for (let i = 0; i < regions.length; i++) {
          const cost = before[low].cost + costs[i][end] - costs[i][low] + SPLIT_COST;
          if (cost >= winner.cost) continue;
          winner = { cost, splits: [...before[low].splits, { low, high: end - 1, region: regions[i] }] };
        }
      }
      return winner;
    });
  }
  return best[KEYS].splits;
}
