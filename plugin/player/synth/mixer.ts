import type { Game } from '../../config/project';
import { LONGEST_BLOCK } from '../clock';
import { clamp } from '../curves';
import type { Gains, Voice } from '../voices/voice';
import { DelayLine } from './filters';
import { Reverb, ROOMS, type Stereo } from './reverb';

/** A `gain` of 16 leaves the level as it is, and the engine takes anything less as 16. */
const UNIT_GAIN = 16;

const isSilent = ({ left, right }: Gains) => left === 0 && right === 0;
const isDry = ({ reverbLeft, reverbRight }: Gains) => reverbLeft === 0 && reverbRight === 0;

/** Adds a signal to the mix and to a reverb, with gains that slide, so that a change of level makes no click. */
function spread(
  signal: Float64Array,
  count: number,
  voice: Voice,
  dry: Stereo,
  wet: Stereo | undefined,
): void {
  const { gainsBefore: from, gains: to } = voice;
  let { left, right, reverbLeft, reverbRight } = from;
  const leftSlope = (to.left - left) / count;
  const rightSlope = (to.right - right) / count;
  const { left: dryLeft, right: dryRight } = dry;
  if (!wet) {
    for (let i = 0; i < count; i++, left += leftSlope, right += rightSlope) {
      dryLeft[i] += signal[i] * left;
      dryRight[i] += signal[i] * right;
    }
    return;
  }
  // This is where most of the time goes, so all four outputs share one pass.
  const reverbLeftSlope = (to.reverbLeft - reverbLeft) / count;
  const reverbRightSlope = (to.reverbRight - reverbRight) / count;
  const { left: wetLeft, right: wetRight } = wet;
  for (let i = 0; i < count; i++) {
    const sample = signal[i];
    dryLeft[i] += sample * left;
    dryRight[i] += sample * right;
    wetLeft[i] += sample * reverbLeft;
    wetRight[i] += sample * reverbRight;
    left += leftSlope;
    right += rightSlope;
    reverbLeft += reverbLeftSlope;
    reverbRight += reverbRightSlope;
  }
}

/** Turns voices into one block of stereo sound at a time, on the scale of 16-bit samples. */
export class Mixer {
  readonly left = new Float64Array(LONGEST_BLOCK);
  readonly right = new Float64Array(LONGEST_BLOCK);
  private readonly signal = new Float64Array(LONGEST_BLOCK);
  private readonly reverbs: Reverb[];
  private readonly filters = new WeakMap<Voice, { taps: DelayLine; comb: DelayLine }>();

  constructor(game: Game) {
    this.reverbs = ROOMS[game].map((room) => new Reverb(room));
  }

  mix(voices: Iterable<Voice>, count: number): void {
    this.left.fill(0);
    this.right.fill(0);
    for (const voice of voices) this.add(voice, count);
    for (const reverb of this.reverbs) reverb.run(this, count);
  }

  private add(voice: Voice, count: number): void {
    const { signal } = this;
    const { gainsBefore: from, gains: to } = voice;
    if (isSilent(from) && isSilent(to)) return;
    voice.playhead.read(signal, count);
    this.colour(voice, count);
    const reverb = isDry(from) && isDry(to) ? undefined : this.reverbs.at(voice.reverbIndex);
    spread(signal, count, voice, this, reverb?.inputs());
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
