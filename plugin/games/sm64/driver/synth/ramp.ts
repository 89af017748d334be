import { Fader, kernels } from '../../../../audio/synth/kernels';
import type { Quirks } from '../quirks';

const { fround } = Math;

/** The block lengths that the engine has tables for. Any other gets the first one's. */
const LENGTHS = [136, 128, 144];
const VOLUME_BITS = 15;

/** The factors that make a ramp's ratio, for each target and for each start. */
interface RatioTables {
  to: Float32Array;
  from: Float32Array;
}

const tables = new Map<number, RatioTables>();

/** The game's divisors are written with six decimals, and HackerSM64's in full. */
function tablesFor(count: number, { volumeBits, fork }: Quirks): RatioTables {
  const length = LENGTHS.includes(count) ? count : LENGTHS[0];
  const key = (length * 16 + volumeBits) * (fork ? -1 : 1);
  let found = tables.get(key);
  if (found) return found;
  const roots = Array.from(
    { length: 1 << volumeBits },
    (_, i) => Math.max(1, i << (VOLUME_BITS - volumeBits)) ** (8 / length),
  );
  const written = (value: number) => (fork ? value : Math.round(fround(value) * 1e6) / 1e6);
  found = {
    to: Float32Array.from(roots, (root) => 65536 * root),
    from: Float32Array.from(roots, (root) => written(1 / root)),
  };
  tables.set(key, found);
  return found;
}

/** One side's volume. It moves along an exponential curve, which is meant to reach the target in one block. */
export class VolumeRamp {
  /** A voice starts from next to nothing. */
  target = 1;
  /** These three have 16 bits after the point. */
  private volume = 1 << 16;
  private goal = 0;
  private ratio = 0;

  constructor(
    private readonly right: boolean,
    private readonly quirks: Quirks,
  ) {}

  /** Starts a curve from the last target, whether or not that was reached. */
  aim(target: number, count: number): void {
    const { to, from } = tablesFor(count, this.quirks);
    const shift = VOLUME_BITS - this.quirks.volumeBits;
    this.ratio = fround(to[target >> shift] * from[this.target >> shift]) | 0;
    this.goal = Math.imul(this.target, this.ratio);
    this.volume = this.target << 16;
    this.target = target;
  }

  jumpTo(target: number): void {
    this.target = target;
    this.volume = target << 16;
  }

  /** Adds the kernels' `signal` to its side. `dry` and `wet` are in 32768ths. */
  mixIn(count: number, dry: number, wet: number, inverted: boolean): void {
    const dsp = kernels();
    const { fader } = dsp;
    fader[Fader.volume] = this.volume;
    fader[Fader.target] = this.target << 16;
    fader[Fader.goal] = this.goal;
    fader[Fader.ratio] = this.ratio;
    fader[Fader.dry] = dry;
    fader[Fader.wet] = wet;
    fader[Fader.inverted] = inverted ? 1 : 0;
    dsp.swell(count, this.right);
    this.volume = fader[Fader.volume];
    this.goal = fader[Fader.goal];
  }
}
