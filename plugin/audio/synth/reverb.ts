import { Filter } from './filters';
import { kernels, type Pair } from './kernels';
import { POINTS } from './weights';

/** A reverb's settings. Lengths are in output samples, and gains in 32768ths. */
export interface Room {
  delay: number;
  feedback: number;
  /** How much of the echo is heard. */
  volume: number;
  /** Only one sample in this many is stored, which saves memory and dulls the echo. */
  downsample?: number;
  /** What each side takes from the other, each time round. */
  leak?: Pair<number>;
  /** The taps of a filter on each side's way into the delay. */
  lowPass?: Pair<readonly number[] | undefined>;
  /** Voices enter this far ahead of the echo that is being heard, together with a share of that echo. */
  early?: { delay: number; volume: number };
  /** Another reverb, by its index, that gets a share of what goes into this one. */
  feeds?: { index: number; volume: number };
}

const UNITY = 0x8000;
const SIDES = [0, 1] as const;
/** After so many updates, a filter's taps have come as close to the wanted ones as they ever do. */
const SETTLING_UPDATES = 16;

/** Long enough for the usual rooms to fall silent. */
export const ECHO_SECONDS = 1.2;
const LONGEST_ECHO_SECONDS = 10;

/** How long the slowest of some rooms takes to fall by 90 dB, within limits. */
export function echoSeconds(rooms: readonly Room[], rate: number): number {
  const times = rooms.map(({ delay, feedback }) => (delay / rate) * (-4.5 / Math.log10(feedback / UNITY)));
  return Math.min(LONGEST_ECHO_SECONDS, Math.max(ECHO_SECONDS, ...times.map(Math.abs)));
}

function settledFilter(taps: readonly number[] | undefined): Filter | undefined {
  if (!taps) return undefined;
  const filter = new Filter();
  for (let i = 0; i < SETTLING_UPDATES; i++) filter.approach(taps);
  return filter;
}

/** A repeating echo. In each update it is opened, its voices add to the kernels' `wet`, and it is closed. */
export class Reverb {
  private readonly rings: Int16Array[];
  private readonly filters: (Filter | undefined)[];
  /** What the resampler keeps of each side, where the rings are downsampled. */
  private readonly recent = SIDES.map(() => new Int16Array(POINTS));
  private readonly downsample: number;
  private position = 0;

  constructor(private readonly room: Room) {
    this.downsample = room.downsample ?? 1;
    this.rings = SIDES.map(() => new Int16Array(room.delay / this.downsample));
    this.filters = SIDES.map((side) => settledFilter(room.lowPass?.[side]));
  }

  /** Adds the echo that is due to the output, and leaves what is fed back in `wet`. */
  open(count: number): void {
    const { volume, feedback, leak, early } = this.room;
    const dsp = kernels();
    const { wet, dry, sums, spare, signal } = dsp;
    for (const side of SIDES) {
      this.load(side, 0, wet[side], count);
      dsp.add(wet[side], dry[side], count, volume, sums[side]);
      if (early) spare[side].set(wet[side]);
      dsp.add(wet[side], wet[side], count, feedback - UNITY);
    }
    if (leak) {
      signal.set(wet[0]);
      dsp.add(wet[1], wet[0], count, leak[0]);
      dsp.add(signal, wet[1], count, leak[1]);
    }
    if (!early) return;
    for (const side of SIDES) {
      this.store(side, 0, wet[side], count);
      if (this.downsample === 1) this.load(side, early.delay, wet[side], count);
      dsp.add(spare[side], wet[side], count, early.volume);
    }
  }

  /** Stores `wet`. `all` are the mixer's reverbs. */
  close(count: number, all: readonly Reverb[]): void {
    const { early, feeds } = this.room;
    const dsp = kernels();
    const other = feeds && all[feeds.index];
    for (const side of SIDES) {
      const wet = dsp.wet[side];
      this.filters[side]?.run(wet, count);
      this.store(side, early?.delay ?? 0, wet, count);
      if (!feeds || other?.downsample !== 1) continue;
      other.load(side, 0, dsp.signal, count);
      dsp.add(wet, dsp.signal, count, feeds.volume);
      other.store(side, 0, dsp.signal, count);
    }
  }

  /** Ends the update, once all reverbs are closed. */
  advance(count: number): void {
    this.position = (this.position + Math.floor(count / this.downsample)) % this.rings[0].length;
  }

  private load(side: number, ahead: number, out: Int16Array, count: number): void {
    if (this.downsample === 1) return this.copyOut(side, ahead, out, 0, count);
    const dsp = kernels();
    const stored = Math.floor(count / this.downsample);
    dsp.input.set(this.recent[side]);
    this.copyOut(side, ahead, dsp.input, POINTS, stored);
    dsp.resample(count, 0, 2 * Math.floor(UNITY / this.downsample));
    this.recent[side].set(dsp.input.subarray(stored, stored + POINTS));
    out.set(dsp.signal);
  }

  private copyOut(side: number, ahead: number, out: Int16Array, to: number, count: number): void {
    const ring = this.rings[side];
    for (let done = 0, at = (this.position + ahead) % ring.length; done < count; at = 0) {
      const run = ring.subarray(at, at + count - done);
      out.set(run, to + done);
      done += run.length;
    }
  }

  private store(side: number, ahead: number, signal: Int16Array, count: number): void {
    const { downsample } = this;
    const ring = this.rings[side];
    let at = (this.position + ahead) % ring.length;
    if (downsample === 1 && at + count <= ring.length) return ring.set(signal.subarray(0, count), at);
    for (let i = 0; i + downsample <= count; i += downsample) {
      ring[at] = signal[i];
      if (++at === ring.length) at = 0;
    }
  }
}
