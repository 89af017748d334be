import { fillFromLoop, mixDown } from './channels';
import { loopProblem, type Loop } from './codec/loop';
import type { Samples } from './model';
import { frequencyToMidi, midiToFrequency } from './notes';
import { measurePartial } from './partial';
import { planResampling, resample } from './resample';

export interface DetectedPitch {
  /** The nearest MIDI note. */
  baseNote: number;
  /** In cents, from -50 to 50. */
  fineTune: number;
  frequency: number;
  /** From 0 to 1: how periodic the sound is, times the share of it that has this pitch. */
  confidence: number;
  /** In cents: how far the pitch of the whole may be off, going by how much it wavers. */
  doubt: number;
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
/** A looped sound is heard for at least this long, and the exact pitch is taken from no more than the second figure. */
const SHORTEST_SECONDS = 1;
const LONGEST_SECONDS = 4;
/** The doubt of a pitch that only YIN gave, in cents. */
const ROUGH = 10;

interface Estimate {
  note: number;
  aperiodicity: number;
}

/**
 * Finds the note with YIN (de Cheveigné and Kawahara, 2002) in windows over the loud part of the sound, and
 * takes the one that most of them agree on. YIN hears all the partials, and those of a piano or a bell are
 * sharp, so the cents come from the lowest strong partial alone. Undefined for silence and noise.
 */
export function detectPitch(recording: {
  channels: Samples[];
  rate: number;
  loops?: Loop[];
}): DetectedPitch | undefined {
  const { channels, rate, loops = [] } = recording;
  if (rate < 2 * LOWEST_HERTZ || rate > 64 * ANALYSIS_RATE) return undefined;
  const size = Math.ceil((2 * rate) / LOWEST_HERTZ);
  const played = asPlayed(mixDown(channels), loops.at(0), Math.ceil(SHORTEST_SECONDS * rate));
  const [first, end] = loudPart(played);
  const windows = windowsOver(played.subarray(first, end), size);
  const estimates = windows
    .map((window) => estimate(resample(window, planResampling(window.length, ANALYSIS_RATE / rate))))
    .filter((found) => found !== undefined);
  const groups = estimates.map(({ note }) =>
    estimates.filter((other) => Math.abs(other.note - note) <= AGREEMENT),
  );
  const weight = (group: Estimate[]) => group.reduce((sum, { aperiodicity }) => sum + 1 - aperiodicity, 0);
  const [best] = groups.sort((a, b) => weight(b) - weight(a));
  if (!best) return undefined;
  const rough = midiToFrequency(best.sort((a, b) => a.note - b.note)[best.length >> 1].note);
  const settled = first + Math.floor(Math.min(played.length - first, 5 * (end - first), rate) / 10);
  const exact = measurePartial(played.subarray(settled, settled + LONGEST_SECONDS * rate), rate, rough);
  const { frequency, doubt } = exact ?? { frequency: rough, doubt: ROUGH };
  const note = frequencyToMidi(frequency);
  const baseNote = Math.round(note);
  const fineTune = Math.round((note - baseNote) * 100) || 0;
  return { baseNote, fineTune, frequency, confidence: weight(best) / windows.length, doubt };
}

/** What follows a loop is never heard, and a short loop may be a single cycle, whose length is its pitch. */
function asPlayed(samples: Samples, loop: Loop | undefined, shortest: number): Samples {
  if (!loop || loopProblem(loop, samples.length)) return samples;
  const played = new Float32Array(Math.max(loop.end, shortest));
  played.set(samples.subarray(0, loop.end));
  fillFromLoop(samples, loop, loop.end, played.subarray(loop.end));
  return played;
}

/** From the first sample within 20 dB of the peak to the last. */
function loudPart(samples: Samples): [first: number, end: number] {
  let peak = 0;
  for (let i = 0; i < samples.length; i++) peak = Math.max(peak, Math.abs(samples[i]));
  if (peak === 0) return [0, 0];
  const isLoud = (sample: number) => Math.abs(sample) >= peak / 10;
  return [samples.findIndex(isLoud), samples.findLastIndex(isLoud) + 1];
}

/** Windows spread over a sound, past its first tenth, where the attack is. */
function windowsOver(samples: Samples, size: number): Samples[] {
  if (samples.length === 0) return [];
  const spare = Math.max(0, samples.length - size);
  const count = spare > 0 ? WINDOW_COUNT : 1;
  return Array.from({ length: count }, (_, index) => {
    const start = Math.floor((spare * (index + 1)) / (count + 1));
    return samples.subarray(start, start + size);
  });
}

function estimate(window: Samples): Estimate | undefined {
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
