import { clamp } from '../../../../audio/player/curves';
import type { EnvelopeShape } from '../../../../audio/player/envelope-shape';
import { Fault, type Place } from '../../../../support/diagnostics';
import { EnvelopeCommand, type EnvelopePoint } from '../../fonts/model';
import { releaseSeconds } from '../../fonts/release';

const { fround } = Math;

/** A shape from a list. Outside it, the note ends. */
export function listedShape(points: readonly EnvelopePoint[], place: Place): EnvelopeShape {
  return {
    point: (index) => points[index] ?? { delay: EnvelopeCommand.disable, arg: 0 },
    placeOf: () => place,
  };
}

/** What a released note's level loses in each update. */
export function releaseSlope(rate: number, updatesPerFrame: number): number {
  return fround(fround(1 / updatesPerFrame) / fround(60 * releaseSeconds(rate)));
}

/** A point's delay counts quarters of a video frame. */
const DELAYS_PER_FRAME = 4;
const SUSTAIN_UPDATES = 128;
const INAUDIBLE = fround(0.00001);
const MOST_GOTOS = 1000;

/** A note's level over time: the shape's straight lines while it is held, then a straight fall. */
export class Envelope {
  private stage: 'shape' | 'hold' | 'fall' | 'done' = 'shape';
  private level = 0;
  private next = 0;
  private slope = 0;
  /** Updates until the next point, or that the fall lingers for. */
  private remaining = 0;
  private fall = 0;
  private sustain = 0;
  /** What was asked for since the last update. */
  private request: 'release' | 'cut' | undefined = undefined;

  constructor(
    private readonly shape: EnvelopeShape,
    private readonly updatesPerFrame: number,
  ) {}

  get done(): boolean {
    return this.stage === 'done';
  }

  /** Whether it is on its way to silence. */
  get falling(): boolean {
    return this.fall > 0;
  }

  /** Starts to lose `fall` in each update, with a pause at the share `sustain` of the present level. */
  release(fall: number, sustain: number): void {
    this.fall = fall;
    this.sustain = fround(sustain * this.level);
    this.request = 'release';
  }

  /** Like `release`, with no pause. */
  cut(fall: number): void {
    this.fall = fall;
    this.request = 'cut';
  }

  update(): number {
    if (this.stage === 'shape') this.followShape();
    else if (this.stage === 'fall') this.followFall();
    // As in the game, a release shows from the update after it.
    if (this.request) {
      this.stage = 'fall';
      this.remaining = 0;
    }
    if (this.request === 'cut') this.sustain = 0;
    this.request = undefined;
    return clamp(this.level, 0, 1);
  }

  private followShape(): void {
    if (this.remaining <= 0 && !this.takePoint()) return;
    this.level = fround(this.level + this.slope);
    this.remaining--;
  }

  /** Returns whether the point is a line, and no command. */
  private takePoint(): boolean {
    let point = this.shape.point(this.next);
    for (let jumps = 0; point.delay === EnvelopeCommand.goto; jumps++) {
      if (jumps === MOST_GOTOS) {
        const message = 'the envelope goes round without ever reaching a point';
        throw new Fault('play-spin', message, this.shape.placeOf(this.next));
      }
      this.next = point.arg;
      point = this.shape.point(this.next);
    }
    if (point.delay === EnvelopeCommand.disable) this.stage = 'done';
    else if (point.delay === EnvelopeCommand.hang) this.stage = 'hold';
    else if (point.delay === EnvelopeCommand.restart) this.next = 0;
    else {
      this.remaining = Math.trunc((point.delay * this.updatesPerFrame) / DELAYS_PER_FRAME) || 1;
      const root = fround(point.arg / 32767);
      this.slope = fround(fround(fround(root * root) - this.level) / this.remaining);
      this.next++;
      return true;
    }
    return false;
  }

  private followFall(): void {
    if (this.remaining > 0) {
      this.remaining--;
      return;
    }
    this.level = fround(this.level - this.fall);
    if (this.sustain > 0 && this.level < this.sustain) {
      this.level = this.sustain;
      this.sustain = 0;
      this.remaining = SUSTAIN_UPDATES;
    } else if (this.sustain <= 0 && this.level < INAUDIBLE) {
      this.level = 0;
      this.stage = 'done';
    }
  }
}
