import { LOOP_FOREVER, type Sound } from './model';
import { MIDI_C4, midiToFrequency } from './notes';

/** Leaves the codec room to overshoot without clipping. */
const PEAK = 26000;
const HIT_RATE = 22050;
const TURN = 2 * Math.PI;

/** One sine of a tone. */
export interface Overtone {
  /** Its frequency over the note's. It must make whole turns in the loop, unless `held` is 0. */
  ratio: number;
  /** Its level when the note starts, and in the loop. */
  struck: number;
  held: number;
  /** In turns. */
  phase?: number;
}

export interface Tone {
  /** A MIDI note. */
  note: number;
  /** Samples in one period of the note. The rate follows from it, so a loop can hold whole periods. */
  period: number;
  /** The periods before the loop, and in it. */
  attack: number;
  loop: number;
  overtones: Overtone[];
  /** The sample value of a level of 1, if that does not clip. Default: as loud as can be. */
  gain?: number;
}

export function normalize(wave: Float64Array, gain = Infinity): Int16Array {
  const peak = wave.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const full = Math.max(peak, PEAK / gain);
  return Int16Array.from(wave, (value) => Math.round((value * PEAK) / full));
}

/** A looped note. Every level has settled by the start of the loop, so the loop has no seam. */
export function tone({ note, period, attack, loop, overtones, gain }: Tone): Sound {
  const start = attack * period;
  const wave = new Float64Array(start + loop * period).map((_, i) => {
    const unsettled = Math.max(0, 1 - i / start) ** 3;
    let sum = 0;
    for (const { ratio, struck, held, phase = 0 } of overtones) {
      sum += (held + (struck - held) * unsettled) * Math.sin(TURN * ((ratio * i) / period + phase));
    }
    return sum * Math.min(1, i / period);
  });
  return {
    rate: Math.round(midiToFrequency(note) * period),
    channels: [normalize(wave, gain)],
    baseNote: note,
    loop: { start, end: wave.length, count: LOOP_FOREVER },
  };
}

/** A sound that plays once and fades to nothing. `voice` is called for each sample, with the time. */
export function hit(seconds: number, voice: (time: number) => number): Sound {
  const length = 16 * Math.ceil((seconds * HIT_RATE) / 16);
  const wave = new Float64Array(length).map((_, i) => voice(i / HIT_RATE) * (1 - i / length) ** 2);
  return { rate: HIT_RATE, channels: [normalize(wave)], baseNote: MIDI_C4 };
}

/** A sine for `hit` whose frequency may change on every call. */
export function oscillator(): (hertz: number) => number {
  let phase = 0;
  return (hertz) => Math.sin((phase += (TURN * hertz) / HIT_RATE));
}

/** Noise for `hit`, the same on every run, with what lies outside a band turned down. */
export function noise(lowHertz: number, highHertz: number): () => number {
  const pull = (hertz: number) => 1 - Math.exp((-TURN * hertz) / HIT_RATE);
  let seed = 1;
  let smooth = 0;
  let rumble = 0;
  return () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    smooth += (seed / 2 ** 31 - smooth) * pull(highHertz);
    rumble += (smooth - rumble) * pull(lowHertz);
    return smooth - rumble;
  };
}
