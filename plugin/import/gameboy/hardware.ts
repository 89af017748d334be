import { frequencyToMidi, midiToFrequency } from '../../audio/samples/notes';

export const FRAMES_PER_SECOND = 59.7275;
export const LOUDEST = 15;
/** A fade moves the volume by one step each so many 64ths of a second. */
export const FADE_STEPS_PER_SECOND = 64;
export const DUTIES = [0.125, 0.25, 0.5, 0.75];
/** The wave channel's four levels. */
export const WAVE_LEVELS = [0, 1, 0.5, 0.25];
export const WAVE_STEPS = 32;

/** A pulse's frequency is this, divided by 2048 less its register. The wave's is half as high. */
const PULSE_CLOCK = 131072;
const REGISTER_SIZE = 2048;
/** The MIDI note of `C_` in octave 1. */
const LOWEST_KEY = 36;

/** The frequency register for a pitch from 1, `C_`, up. The game halves the periods of its lowest octave. */
export function registerOf(pitch: number, octave: number): number {
  if (pitch === 0) return 0;
  const period = Math.round(PULSE_CLOCK / midiToFrequency(LOWEST_KEY + pitch - 1));
  return REGISTER_SIZE - Math.ceil(period / 2 ** Math.max(0, octave - 1));
}

export const keyOf = (register: number): number =>
  frequencyToMidi(PULSE_CLOCK / (REGISTER_SIZE - (register & (REGISTER_SIZE - 1))));

/** The fade as the macros take it: a negative one rises, and so does one from 8 up. */
export const fadeOf = (written: number): number => (written >= 8 ? 8 - written : written);

/** The volume so many seconds into a note. */
export function volumeAt(volume: number, fade: number, seconds: number): number {
  const steps = fade === 0 ? 0 : Math.trunc((seconds * FADE_STEPS_PER_SECOND) / fade);
  return Math.max(0, Math.min(LOUDEST, volume - steps));
}

/** The register at each frame of a pitch slide, which stops short where the next step would pass its target. */
export function slideRegisters(from: number, to: number, frames: number): number[] {
  // The game borrows from the wrong byte as it subtracts, which makes some slides up much faster.
  const distance = Math.abs(to - from) + (to > from && (to & 0xff) < (from & 0xff) ? 0x200 : 0);
  const step = Math.floor(distance / frames) + 1 + (distance % frames) / 256;
  const length = Math.floor(Math.abs(to - from) / step);
  if (length === 0) return [from];
  return Array.from({ length }, (_, frame) => from + Math.sign(to - from) * Math.floor(step * (frame + 1)));
}

/** The noise channel's shift register, which gives its mean level over each stretch of time. */
export class Noise {
  private bits = 0x7fff;
  private phase = 0;
  private readonly clock: number;

  constructor(private readonly setting: number) {
    this.clock = (2 * PULSE_CLOCK) / (setting & 7 || 0.5) / 2 ** (setting >> 4);
  }

  next(seconds: number): number {
    const level = () => 1 - 2 * (this.bits & 1);
    let [sum, count] = [level(), 1];
    for (this.phase += seconds * this.clock; this.phase >= 1; this.phase--) {
      const fed = (this.bits ^ (this.bits >> 1)) & 1;
      this.bits = (this.bits >> 1) | (fed << 14);
      if (this.setting & 8) this.bits = (this.bits & ~64) | (fed << 6);
      sum += level();
      count++;
    }
    return sum / count;
  }
}
