import { loopProblem } from './codec/loop';
import type { Loop, Recording, Samples } from './model';
import { frequencyToMidi, midiToFrequency } from './notes';
import { mixDown } from './prepare';
import { planResampling, resample } from './resample';

export interface DetectedPitch {
  /** The nearest MIDI note. */
  baseNote: number;
  /** In cents, from -50 to 50. */
  fineTune: number;
  frequency: number;
  /** From 0 to 1: how periodic the sound is, times the share of it that has this pitch. */
  confidence: number;
}

/** Just beyond the piano's keys. */
const LOWEST_HERTZ = 26;
const HIGHEST_HERTZ = 4500;
/** Every recording is analysed at this rate, where the highest note's period still spans ten samples. */
const ANALYSIS_RATE = 48000;
const WINDOW_COUNT = 9;
/** The paper's threshold: the first dip below it is the period, though a multiple may dip further. */
const THRESHOLD = 0.1;
/** A window whose deepest dip is above this has no pitch. */
const UNPITCHED = 0.5;
/** Estimates this many semitones apart, or fewer, agree. */
const AGREEMENT = 0.5;

interface Estimate {
  note: number;
  aperiodicity: number;
}

/**
 * Finds the pitch with YIN (de Cheveigné and Kawahara, 2002) in windows over the loud part of the sound, and
 * takes the one that most of them agree on. Undefined for silence and noise.
 */
export function detectPitch(
  recording: Pick<Recording, 'channels' | 'rate'> & Partial<Recording>,
): DetectedPitch | undefined {
  const { channels, rate, loops = [] } = recording;
  if (rate < 2 * LOWEST_HERTZ || rate > 64 * ANALYSIS_RATE) return undefined;
  const size = Math.ceil((2 * rate) / LOWEST_HERTZ);
  const windows = loudWindows(sustained(mixDown(channels), loops.at(0), size), size);
  const estimates = windows
    .map((window) => estimate(resample(window, planResampling(window.length, ANALYSIS_RATE / rate))))
    .filter((found) => found !== undefined);
  const groups = estimates.map(({ note }) =>
    estimates.filter((other) => Math.abs(other.note - note) <= AGREEMENT),
  );
  const weight = (group: Estimate[]) => group.reduce((sum, { aperiodicity }) => sum + 1 - aperiodicity, 0);
  const [best] = groups.sort((a, b) => weight(b) - weight(a));
  if (!best) return undefined;
  const { note } = best.sort((a, b) => a.note - b.note)[best.length >> 1];
  const baseNote = Math.round(note);
  return {
    baseNote,
    fineTune: Math.round((note - baseNote) * 100) || 0,
    frequency: midiToFrequency(note),
    confidence: weight(best) / windows.length,
  };
}

/** A looped sound shorter than a window may be a single cycle, which has a pitch only once it repeats. */
function sustained(samples: Samples, loop: Loop | undefined, size: number): Samples {
  if (!loop || samples.length >= size || loopProblem(loop, samples.length)) return samples;
  return new Float32Array(size).map((_, i) => samples[loop.start + (i % (loop.end - loop.start))]);
}

/** Windows spread over the part within 20 dB of the peak, past its first tenth, where the attack is. */
function loudWindows(samples: Samples, size: number): Samples[] {
  let peak = 0;
  for (let i = 0; i < samples.length; i++) peak = Math.max(peak, Math.abs(samples[i]));
  if (peak === 0) return [];
  const isLoud = (sample: number) => Math.abs(sample) >= peak / 10;
  const [first, end] = [samples.findIndex(isLoud), samples.findLastIndex(isLoud) + 1];
  const spare = Math.max(0, end - first - size);
  const count = spare > 0 ? WINDOW_COUNT : 1;
  return Array.from({ length: count }, (_, index) => {
    const start = first + Math.floor((spare * (index + 1)) / (count + 1));
    return samples.subarray(start, start + size);
  });
}

function estimate(window: Float32Array): Estimate | undefined {
  const half = window.length >> 1;
  const difference = new Float64Array(half);
  const normalised = new Float64Array(half).fill(1);
  for (let lag = 1, total = 0; lag < half; lag++) {
    let sum = 0;
    for (let i = 0; i < half; i++) {
      const step = window[i] - window[i + lag];
      sum += step * step;
    }
    difference[lag] = sum;
    total += sum;
    if (total > 0) normalised[lag] = (sum * lag) / total;
  }

  const dips: number[] = [];
  for (let lag = Math.floor(ANALYSIS_RATE / HIGHEST_HERTZ); lag < half - 1; lag++) {
    if (normalised[lag] < normalised[lag - 1] && normalised[lag] <= normalised[lag + 1]) dips.push(lag);
  }
  const deepest = Math.min(...dips.map((lag) => normalised[lag]));
  const lag = dips.find((dip) => normalised[dip] < deepest + THRESHOLD);
  if (lag === undefined || deepest > UNPITCHED) return undefined;

  // The bottom of a parabola through three points of the raw difference, which the normalising would bias.
  const [before, at, after] = difference.subarray(lag - 1, lag + 2);
  const shift = (before - after) / (2 * (before - 2 * at + after));
  const period = lag + (Math.abs(shift) < 1 ? shift : 0);
  return { note: frequencyToMidi(ANALYSIS_RATE / period), aperiodicity: normalised[lag] };
}
