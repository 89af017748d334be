import { MIDI_C4 } from '../../audio/samples/notes';
import type { FontLimits } from '../font';
import type { Region } from './regions';

const KEYS = 128;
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

/** How often a song plays each key. */
export type KeyCounts = ReadonlyMap<number, number>;

/** The key of a split at which its pitch and envelope are taken. */
export function centreOf({ low, high }: Pick<Split, 'low' | 'high'>): number {
  return Math.min(high, Math.max(low, MIDI_C4));
}

/** Whether the engine can reach the speed. Recordings are stored at the output rate or below. */
export function isPlayable({ lead }: Region, key: number, { rate, fastest }: FontLimits): boolean {
  return Math.min(lead.sample.sampleRate, rate) * 2 ** (lead.semitonesAt(key) / 12) <= fastest;
}

/** How much each key counts. Without a song, those that the preset leaves out do not. */
function weightsOf(regions: Region[], played?: KeyCounts): number[] {
  return Array.from({ length: KEYS }, (_, key) => {
    if (played) return played.get(key) ?? 0;
    const sounds = regions.some(({ low, high }) => key >= low && key <= high);
    return sounds ? Math.exp(-(((key - MIDI_C4) / MUSICAL_SPREAD) ** 2) / 2) : 0;
  });
}

/** How badly a region serves the keys below each key, summed. */
function runningCosts(region: Region, weights: number[], limits: FontLimits): number[] {
  const sums = [0];
  weights.forEach((weight, key) => {
    const stretch = isPlayable(region, key, limits)
      ? Math.max(0, region.low - key, key - region.high)
      : WRONG_PITCH_STRETCH;
    sums.push(sums[key] + weight * stretch ** 2);
  });
  return sums;
}

/** The regions, no more than an instrument has zones, that cover the keyboard with the least stretching. */
export function chooseSplits(regions: Region[], limits: FontLimits, played?: KeyCounts): Split[] {
  const weights = weightsOf(regions, played);
  const costs = regions.map((region) => runningCosts(region, weights, limits));
  // For each key, the best way to cover those below it. Each round allows one more split.
  let best: { cost: number; splits: Split[] }[] = Array.from({ length: KEYS + 1 }, (_, end) => ({
    cost: end === limits.lowestKey ? 0 : Infinity,
    splits: [],
  }));
  for (let round = 0; round < limits.zones; round++) {
    const before = best;
    best = before.map((kept, end) => {
      let winner = kept;
      for (let low = limits.lowestKey; low < end; low++) {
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
