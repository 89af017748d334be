import { kernels, TAPS } from './kernels';

/** The signal processor's filter of eight taps. It works in place on successive blocks of one signal. */
export class Filter {
  private readonly taps = new Int16Array(TAPS);
  private readonly recent = new Int16Array(TAPS);

  reset(): void {
    this.taps.fill(0);
    this.recent.fill(0);
  }

  /** The taps move halfway to the wanted ones in each update, so a filter fades in on a new note. */
  approach(wanted: ArrayLike<number>): void {
    for (let i = 0; i < TAPS; i++) this.taps[i] = (this.taps[i] + wanted[i]) >> 1;
  }

  run(signal: Int16Array, count: number): void {
    const dsp = kernels();
    dsp.input.set(this.recent);
    dsp.input.set(signal, TAPS);
    for (let i = 0; i < TAPS; i++) this.recent[i] = signal[count - TAPS + i];
    dsp.convolve(this.taps, signal, count);
  }
}

/** A comb filter's size is a byte that counts bytes. */
const LONGEST_DELAY = 128;

/** Delays the kernels' `signal`, and adds the prompt one to it. */
export class Comb {
  private readonly recent = new Int16Array(LONGEST_DELAY);

  /** `gain` is in 32768ths. */
  run(count: number, delay: number, gain: number): void {
    const dsp = kernels();
    const { input, signal } = dsp;
    const [prompt] = dsp.spare;
    prompt.set(signal);
    input.set(this.recent);
    input.set(signal, LONGEST_DELAY);
    this.recent.set(input.subarray(count, count + LONGEST_DELAY));
    signal.set(input.subarray(LONGEST_DELAY - delay, LONGEST_DELAY - delay + count));
    dsp.add(prompt, signal, count, gain);
  }
}
