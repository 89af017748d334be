import { OUTPUT_RATE } from '../fonts/tuning';

const { floor, fround } = Math;

export const TICKS_PER_BEAT = 48;
/** In ticks a minute. */
export const DEFAULT_TEMPO = 120 * TICKS_PER_BEAT;

interface Television {
  /** What the engine reckons with. */
  framesPerSecond: number;
  /** The true length of a frame. */
  milliseconds: number;
  /** In hertz. The sound's rate is a whole fraction of it. */
  videoClock: number;
}

export const NTSC: Television = { framesPerSecond: 60, milliseconds: 16.713, videoClock: 48681812 };
export const PAL: Television = { framesPerSecond: 50, milliseconds: 20.03042, videoClock: 49656530 };

/** A frame is cut into as many updates as keep each under this many samples. */
const SAMPLES_PER_UPDATE_LIMIT = 208;

/** How the engine cuts time into video frames, and those into updates. */
export class Clock {
  readonly updatesPerFrame: number;
  /** It is also the highest tempo, in ticks a minute. */
  readonly updatesPerMinute: number;
  /** The updates that pass before a sequence's first tick. They are silent, and are left out of all counting. */
  readonly leadIn: number;
  /** What a voice's speed is scaled by, since tunings are made for 32 kHz. */
  readonly speedScale: number;
  /** Times a tempo, the ticks that one sample lasts. */
  readonly ticksPerSample: number;
  private readonly usualLength: number;
  private readonly leadInSamples: number;

  constructor(
    readonly rate: number,
    { framesPerSecond, milliseconds, videoClock }: Television,
  ) {
    const usualFrame = (floor(rate / framesPerSecond) + 15) & ~15;
    this.updatesPerFrame = floor((usualFrame + 16) / SAMPLES_PER_UPDATE_LIMIT) + 1;
    this.usualLength = floor(usualFrame / this.updatesPerFrame) & ~7;
    this.updatesPerMinute = floor((this.updatesPerFrame * 60000) / milliseconds);
    this.leadIn = Math.ceil(this.updatesPerMinute / DEFAULT_TEMPO) - 1;
    this.leadInSamples = this.samplesBefore(this.leadIn);
    this.speedScale = fround(OUTPUT_RATE / rate);
    const trueRate = floor(videoClock / Math.round(videoClock / rate));
    const updatesPerSample = fround((framesPerSecond * this.updatesPerFrame) / trueRate);
    this.ticksPerSample = fround(updatesPerSample / this.updatesPerMinute);
  }

  /** Which update of its frame an update is, from 0. */
  placeInFrame(update: number): number {
    return (update + this.leadIn) % this.updatesPerFrame;
  }

  /** The number of samples before an update. */
  firstSampleOf(update: number): number {
    return this.samplesBefore(update + this.leadIn) - this.leadInSamples;
  }

  private samplesBefore(update: number): number {
    const { updatesPerFrame, usualLength } = this;
    const frame = floor(update / updatesPerFrame);
    const end = this.frameStart(frame + 1);
    let at = this.frameStart(frame);
    // An update is eight samples longer or shorter than usual while the rest of the frame calls for that.
    for (let left = updatesPerFrame; left > updatesPerFrame - (update % updatesPerFrame); left--) {
      const share = floor((end - at) / left);
      at += usualLength + (share >= usualLength + 8 ? 8 : share <= usualLength - 8 ? -8 : 0);
    }
    return at;
  }

  /** A console picks each frame's length by how full its output queue is. These keep to the same average. */
  private frameStart(frame: number): number {
    return 16 * floor((frame * this.rate * 60 * this.updatesPerFrame) / (16 * this.updatesPerMinute));
  }
}
