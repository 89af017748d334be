import type { GameName } from '../../games/names';
import { LONGEST_BLOCK } from '../../games/zelda/driver/clock';
import { clamp } from '../../games/zelda/driver/curves';
import type { Gains, Voice } from '../../games/zelda/driver/voices/voice';
import { DelayLine } from './filters';
import { kernels, LANES } from './kernels';
import { Reverb, ROOMS } from './reverb';

/** A `gain` of 16 leaves the level as it is, and the engine takes anything less as 16. */
const UNIT_GAIN = 16;

const isSilent = ({ left, right }: Gains) => left === 0 && right === 0;
const isDry = ({ reverbLeft, reverbRight }: Gains) => reverbLeft === 0 && reverbRight === 0;

function addLane(bus: Float32Array, lane: number, out: Float32Array, count: number): void {
  for (let i = 0, at = lane; i < count; i++, at += LANES) out[i] += bus[at];
}

/** Turns voices into one block of stereo sound at a time, on the scale of 16-bit samples. */
export class Mixer {
  readonly left = new Float32Array(LONGEST_BLOCK);
  readonly right = new Float32Array(LONGEST_BLOCK);
  private readonly reverbs: Reverb[];
  private readonly filters = new WeakMap<Voice, { taps: DelayLine; comb: DelayLine }>();

  constructor(game: GameName) {
    this.reverbs = ROOMS[game].map((room) => new Reverb(room));
  }

  mix(voices: readonly Voice[], count: number): void {
    this.left.fill(0);
    this.right.fill(0);
    // The bus takes the voices of one reverb at a time.
    this.reverbs.forEach((reverb, index) => {
      const { bus } = kernels();
      let used = false;
      let wet = false;
      for (const voice of voices) {
        const { gainsBefore: from, gains: to } = voice;
        if (voice.reverbIndex !== index || (isSilent(from) && isSilent(to))) continue;
        if (!used) bus.fill(0);
        used = true;
        wet ||= !isDry(from) || !isDry(to);
        this.colour(voice, voice.playhead.read(count), count);
        kernels().spread(count, from, to);
      }
      if (used) this.unpack(bus, wet ? reverb : undefined, count);
      reverb.run(this, count);
    });
  }

  private unpack(bus: Float32Array, reverb: Reverb | undefined, count: number): void {
    addLane(bus, 0, this.left, count);
    addLane(bus, 1, this.right, count);
    if (!reverb) return;
    const { left, right } = reverb.inputs();
    addLane(bus, 2, left, count);
    addLane(bus, 3, right, count);
  }

  private colour(voice: Voice, signal: Float32Array, count: number): void {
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
