import type { Diagnostic } from '../../support/diagnostics';
import type { Frame } from '../synth/mixer';
import type { BuiltSequence } from './built-audio';
import type { Performance, Player, PlayOptions, Scene } from './player';

export interface RenderOptions extends PlayOptions {
  /** The channels to hear; all by default. The others still play and take voices, so stems add up to the mix. */
  channels?: readonly number[];
}

/** The sound of a sequence, in successive blocks of any size. It throws a `Fault` as `analyze` does. */
export class Renderer {
  readonly scene: Scene;
  /** Those that have been in the mix so far. */
  readonly heardChannels = new Set<number>();
  private readonly performance: Performance;
  private readonly channels?: readonly number[];
  /** In samples from the start. */
  private position = 0;
  private frame: Frame | undefined;
  /** How much of the frame has been handed out. */
  private used = 0;

  constructor(player: Player, sequence: BuiltSequence, options: RenderOptions = {}) {
    this.scene = player.scene(options);
    this.performance = player.perform(sequence, options);
    this.channels = options.channels;
  }

  /** The warnings and notes so far. */
  get messages(): readonly Diagnostic[] {
    return this.performance.messages;
  }

  /** Skips forward, making only the sound whose echo is still heard afterwards. */
  seek(seconds: number): void {
    const { performance, scene } = this;
    while (this.position < (seconds - scene.echoSeconds) * scene.rate) {
      this.playFrame();
      this.frame = undefined;
      this.position = Math.round(performance.secondsAt(performance.update + 1) * scene.rate);
    }
    this.take(Math.round(seconds * scene.rate) - this.position, () => undefined);
  }

  /** Fills both arrays, which have one length. Full scale is -1 to 1. */
  read(left: Float32Array, right: Float32Array): void {
    this.take(left.length, ({ samples }, from, count, done) => {
      for (let i = 0; i < count; i++) {
        left[done + i] = samples[0][from + i] / 32768;
        right[done + i] = samples[1][from + i] / 32768;
      }
    });
  }

  /** Hands out the next `length` samples, as `count` samples of one frame at a time. */
  take(length: number, use: (frame: Frame, from: number, count: number, done: number) => void): void {
    for (let done = 0; done < length;) {
      if (!this.frame || this.used === this.frame.length) {
        this.playFrame();
        this.frame = this.performance.mixFrame(this.hears);
        this.used = 0;
      }
      const count = Math.min(this.frame.length - this.used, length - done);
      use(this.frame, this.used, count, done);
      done += count;
      this.used += count;
      this.position += count;
    }
  }

  private playFrame(): void {
    do this.performance.step();
    while (!this.performance.frameOver);
  }

  private readonly hears = (channel: number): boolean => {
    if (this.channels && !this.channels.includes(channel)) return false;
    this.heardChannels.add(channel);
    return true;
  };
}
