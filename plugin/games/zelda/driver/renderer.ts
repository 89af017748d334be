import type { Diagnostic } from '../../../support/diagnostics';
import type { BuiltSequence } from './built-audio';
import { SAMPLE_RATE } from './clock';
import type { Library } from './library';
import { Performance, type PlayOptions } from './performance';
import { Mixer } from '../../../audio/synth/mixer';
import { ECHO_SECONDS } from '../../../audio/synth/reverb';

export interface RenderOptions extends PlayOptions {
  /** The channels to hear; all by default. The others still play and take voices, so stems add up to the mix. */
  channels?: readonly number[];
}

/** From the scale of 16-bit samples to that of -1 to 1. */
function copyScaled(
  source: Float32Array,
  from: number,
  target: Float32Array,
  to: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) target[to + i] = source[from + i] / 32768;
}

/** The sound of a sequence at 32 kHz, in successive blocks of any size. It throws a `Fault` as `analyze` does. */
export class Renderer {
  /** Those that have been in the mix so far. */
  readonly heardChannels = new Set<number>();
  private readonly performance: Performance;
  private readonly mixer: Mixer;
  private readonly channels?: readonly number[];
  /** In samples from the start. */
  private position = 0;
  /** How much of the mixer's block has been handed out. */
  private used = 0;

  constructor(library: Library, sequence: BuiltSequence, options: RenderOptions = {}) {
    this.performance = new Performance(library, sequence, options);
    this.mixer = new Mixer(library.built.game);
    this.channels = options.channels;
  }

  /** The warnings and notes so far. */
  get messages(): readonly Diagnostic[] {
    return this.performance.stage.log.items;
  }

  /** Skips forward, making only the sound whose echo is still heard afterwards. */
  seek(seconds: number): void {
    const target = Math.round(seconds * SAMPLE_RATE);
    while (this.position < target) {
      const available = this.available(target - this.position <= ECHO_SECONDS * SAMPLE_RATE);
      this.consume(Math.min(available, target - this.position));
    }
  }

  /** Fills both arrays, which have one length. Full scale is -1 to 1, and a loud mix goes beyond it. */
  read(left: Float32Array, right: Float32Array): void {
    const { mixer } = this;
    for (let done = 0; done < left.length;) {
      const count = Math.min(this.available(true), left.length - done);
      copyScaled(mixer.left, this.used, left, done, count);
      copyScaled(mixer.right, this.used, right, done, count);
      done += count;
      this.consume(count);
    }
  }

  /** The samples left of the current update, after starting another if there are none. */
  private available(audible: boolean): number {
    const { performance, channels } = this;
    if (this.used === performance.blockLength) {
      performance.step();
      this.used = 0;
      if (audible) {
        const { sounding } = performance.stage.pool;
        const heard = channels ? sounding.filter(({ note }) => channels.includes(note.channel)) : sounding;
        for (const { note } of heard) this.heardChannels.add(note.channel);
        this.mixer.mix(heard, performance.blockLength);
      }
    }
    return performance.blockLength - this.used;
  }

  private consume(count: number): void {
    this.used += count;
    this.position += count;
  }
}
