import type { Game } from '../../config/project';
import { LONGEST_BLOCK } from '../clock';
import { clamp } from '../curves';
import type { Gains, Voice } from '../voices/voice';
import { DelayLine } from './filters';
import { Echo, ROOMS } from './reverb';

/** A `gain` of 16 leaves the level as it is, and the engine takes anything less as 16. */
const UNIT_GAIN = 16;

/** Adds `signal` to `out` with a gain that slides, so that a change of level makes no click. */
function addRamped(out: Float32Array, signal: Float32Array, count: number, from: number, to: number): void {
  if (from === 0 && to === 0) return;
  const slope = (to - from) / count;
  for (let i = 0, gain = from; i < count; i++, gain += slope) out[i] += signal[i] * gain;
}

const isSilent = ({ left, right }: Gains) => left === 0 && right === 0;

/** Turns voices into one block of stereo sound at a time, on the scale of 16-bit samples. */
export class Mixer {
  readonly left = new Float32Array(LONGEST_BLOCK);
  readonly right = new Float32Array(LONGEST_BLOCK);
  private readonly signal = new Float32Array(LONGEST_BLOCK);
  private readonly reverbs: { left: Echo; right: Echo }[];
  private readonly filters = new WeakMap<Voice, { taps: DelayLine; comb: DelayLine }>();

  constructor(game: Game) {
    this.reverbs = ROOMS[game].map((room) => ({ left: new Echo(room), right: new Echo(room) }));
  }

  mix(voices: Iterable<Voice>, count: number): void {
    this.left.fill(0);
    this.right.fill(0);
    for (const voice of voices) this.add(voice, count);
    for (const { left, right } of this.reverbs) {
      left.run(this.left, count);
      right.run(this.right, count);
    }
  }

  private add(voice: Voice, count: number): void {
    const { signal } = this;
    const { gainsBefore: from, gains: to } = voice;
    if (isSilent(from) && isSilent(to)) return;
    voice.playhead.read(signal, count);
    this.colour(voice, count);
    addRamped(this.left, signal, count, from.left, to.left);
    addRamped(this.right, signal, count, from.right, to.right);
    const reverb = this.reverbs.at(voice.reverbIndex);
    if (!reverb) return;
    addRamped(reverb.left.input, signal, count, from.reverbLeft, to.reverbLeft);
    addRamped(reverb.right.input, signal, count, from.reverbRight, to.reverbRight);
  }

  private colour(voice: Voice, count: number): void {
    const { signal } = this;
    const { gain, taps, combSize, combGain } = voice.tone;
    if (gain > UNIT_GAIN) {
      for (let i = 0; i < count; i++) signal[i] = clamp((signal[i] * gain) / UNIT_GAIN, -32768, 32767);
    }
    const hasComb = combSize !== 0 && combGain !== 0;
    if (!taps && !hasComb) return;
    let lines = this.filters.get(voice);
    if (!lines) this.filters.set(voice, (lines = { taps: new DelayLine(), comb: new DelayLine() }));
    if (taps) lines.taps.convolve(signal, count, taps);
    if (hasComb) lines.comb.comb(signal, count, combSize >> 1, combGain);
  }
}
