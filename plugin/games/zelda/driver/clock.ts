import { FrameClock, type Television, trueRate, usualFrameLength } from '../../../audio/player/clock';
import { OUTPUT_RATE } from '../fonts/tuning';

export { DEFAULT_TEMPO, NTSC, PAL, TICKS_PER_BEAT } from '../../../audio/player/clock';

const { floor, fround } = Math;

/** A frame is cut into as many updates as keep each under this many samples. */
const SAMPLES_PER_UPDATE_LIMIT = 208;

/** The clock of the later engine, whose updates keep near one length. */
export class Clock extends FrameClock {
  /** What a voice's speed is scaled by, since tunings are made for 32 kHz. */
  readonly speedScale: number;
  /** Times a tempo, the ticks that one sample lasts. */
  readonly ticksPerSample: number;

  constructor(rate: number, television: Television) {
    const usualFrame = usualFrameLength(rate, television);
    const updatesPerFrame = floor((usualFrame + 16) / SAMPLES_PER_UPDATE_LIMIT) + 1;
    const usual = floor(usualFrame / updatesPerFrame) & ~7;
    // An update is eight samples longer or shorter than usual while the rest of the frame calls for that.
    super(
      rate,
      television,
      updatesPerFrame,
      (share) => usual + (share >= usual + 8 ? 8 : share <= usual - 8 ? -8 : 0),
    );
    this.speedScale = fround(OUTPUT_RATE / rate);
    const updatesPerSample = fround(
      (television.framesPerSecond * updatesPerFrame) / trueRate(rate, television),
    );
    this.ticksPerSample = fround(updatesPerSample / this.updatesPerMinute);
  }
}
