import { kernels, LONGEST_BLOCK, type Pair } from './kernels';
import { Reverb, type Room } from './reverb';

/** A voice as the mixer sees it. How it resamples and ramps its volumes is up to its engine. */
export interface MixedVoice {
  /** A voice whose reverb the mixer lacks is dry. */
  readonly reverbIndex: number;
  /** Adds its next `count` samples to the kernels' `dry`, `sums` and `wet`. */
  mixIn(count: number): void;
}

/** The sound of some updates. Its arrays may be longer than it is. */
export interface Frame {
  length: number;
  samples: Pair<Int16Array>;
  /** What the samples would be if nothing had clipped. */
  unclipped: Pair<Int32Array>;
}

/** Adds voices and reverbs up in 16 bits, in the console's order, which shows wherever a sum clips. */
export class Mixer {
  readonly frame: Frame;
  private readonly reverbs: Reverb[];

  constructor(rooms: readonly Room[], updatesPerFrame: number) {
    const size = updatesPerFrame * LONGEST_BLOCK;
    this.reverbs = rooms.map((room) => new Reverb(room));
    this.frame = {
      length: 0,
      samples: [new Int16Array(size), new Int16Array(size)],
      unclipped: [new Int32Array(size), new Int32Array(size)],
    };
  }

  startFrame(): void {
    this.frame.length = 0;
  }

  /** Adds an update of `count` samples to the frame. */
  mix(voices: readonly MixedVoice[], count: number): void {
    const { reverbs, frame } = this;
    const { dry, sums } = kernels();
    for (let side = 0; side < 2; side++) {
      dry[side].fill(0);
      sums[side].fill(0);
    }
    for (let index = 0; index < reverbs.length; index++) {
      reverbs[index].open(count);
      for (const voice of voices) if (voice.reverbIndex === index) voice.mixIn(count);
      reverbs[index].close(count, reverbs);
    }
    for (const voice of voices) if (voice.reverbIndex >= reverbs.length) voice.mixIn(count);
    for (const reverb of reverbs) reverb.advance(count);
    for (let side = 0; side < 2; side++) {
      frame.samples[side].set(dry[side], frame.length);
      frame.unclipped[side].set(sums[side], frame.length);
    }
    frame.length += count;
  }
}
