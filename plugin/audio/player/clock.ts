const { floor } = Math;

export const TICKS_PER_BEAT = 48;
/** In ticks a minute. */
export const DEFAULT_TEMPO = 120 * TICKS_PER_BEAT;

export interface Television {
  /** What the engine reckons with. */
  framesPerSecond: number;
  /** The true length of a frame. */
  milliseconds: number;
  /** In hertz. The sound's rate is a whole fraction of it. */
  videoClock: number;
}

export const NTSC: Television = { framesPerSecond: 60, milliseconds: 16.713, videoClock: 48681812 };
export const PAL: Television = { framesPerSecond: 50, milliseconds: 20.03042, videoClock: 49656530 };

/** The rate at which the console plays when it is asked for `rate`. */
export function trueRate(rate: number, { videoClock }: Television): number {
  return floor(videoClock / Math.round(videoClock / rate));
}

/** In samples. */
export function usualFrameLength(rate: number, { framesPerSecond }: Television): number {
  return (floor(rate / framesPerSecond) + 15) & ~15;
}

/** How an engine cuts time into video frames, and those into updates. */
export class FrameClock {
  /** It is also the highest tempo, in ticks a minute. */
  readonly updatesPerMinute: number;
  /** The updates that pass before a sequence's first tick. They are silent, and are left out of all counting. */
  readonly leadIn: number;
  private readonly leadInSamples: number;

  /** `lengthOf` gives an update's samples, from its even share of what is left of the frame. */
  constructor(
    readonly rate: number,
    { milliseconds }: Television,
    readonly updatesPerFrame: number,
    private readonly lengthOf: (share: number) => number,
  ) {
    this.updatesPerMinute = floor((updatesPerFrame * 60000) / milliseconds);
    this.leadIn = Math.ceil(this.updatesPerMinute / DEFAULT_TEMPO) - 1;
    this.leadInSamples = this.samplesBefore(this.leadIn);
  }

  /** Which update of its frame an update is, from 0. */
  placeInFrame(update: number): number {
    return (update + this.leadIn) % this.updatesPerFrame;
  }

  /** The number of samples before an update. */
  firstSampleOf(update: number): number {
    return this.samplesBefore(update + this.leadIn) - this.leadInSamples;
  }

  samplesIn(update: number): number {
    return this.firstSampleOf(update + 1) - this.firstSampleOf(update);
  }

  private samplesBefore(update: number): number {
    const { updatesPerFrame } = this;
    const frame = floor(update / updatesPerFrame);
    const end = this.frameStart(frame + 1);
    let at = this.frameStart(frame);
    for (let left = updatesPerFrame; left > updatesPerFrame - (update % updatesPerFrame); left--) {
      at += this.lengthOf(floor((end - at) / left));
    }
    return at;
  }

  /** A console picks each frame's length by how full its output queue is. These keep to the same average. */
  private frameStart(frame: number): number {
    return 16 * floor((frame * this.rate * 60 * this.updatesPerFrame) / (16 * this.updatesPerMinute));
  }
}
