import type { EnvelopeShape } from '../../../../audio/player/envelope-shape';
import { signed16 } from '../../../../audio/player/memory';

const { trunc } = Math;

/** Delays that are commands. HackerSM64 ends an envelope with `forkStop`, and takes `stop` for "at once". */
const Command = { stop: 0, hang: -1, goto: -2, restart: -3, forkStop: -4 } as const;
/** A fading note ends below this level. */
const QUIETEST = 100;

const DEFAULT_POINTS = [
  { delay: 4, arg: 32000 },
  { delay: 1000, arg: 32000 },
  { delay: Command.hang, arg: 0 },
];

export const DEFAULT_ENVELOPE: EnvelopeShape = {
  point: (index) => DEFAULT_POINTS[index],
  placeOf: () => ({ file: 'the default envelope' }),
};

/** A `decaying` note may linger at its sustain level before it goes on `falling`. */
type Phase = 'next' | 'moving' | 'hanging' | 'decaying' | 'lingering' | 'falling' | 'done';

/** A note's level, in straight lines between whole numbers. Each command takes an update. */
export class Envelope {
  /** Whether its first point has no attack, so that the volume must not ramp up either. */
  instant = false;
  private phase: Phase = 'next';
  /** A release takes hold only after one more update. */
  private coming: 'decaying' | 'falling' | undefined;
  private fresh = true;
  private rewinds = false;
  private index = 0;
  private remaining = 0;
  /** The level and its step, in 65536ths. */
  private exact = 0;
  private step = 0;
  private fall = 0;
  private sustain = 0;

  /** `level` is what the slot's last note left, which counts if this one is released before its first update. */
  constructor(
    private readonly shape: EnvelopeShape,
    public level: number,
    private readonly fork: boolean,
  ) {}

  get done(): boolean {
    return this.phase === 'done';
  }

  /** Whether it reaches its end unaided. One that is released just as it stops above 0 stays there for good. */
  get ending(): boolean {
    return this.done ? this.level === 0 || this.fall === 0 : this.fall > 0;
  }

  /** `sustain` is in 256ths of the present level. */
  release(fall: number, sustain: number): void {
    this.fall = fall;
    this.sustain = trunc((this.level * sustain) / 256);
    this.coming ??= 'decaying';
  }

  cut(fall: number): void {
    this.fall = fall;
    this.coming = 'falling';
  }

  update(): number {
    if (this.done) return this.level;
    if (this.phase === 'next') this.readPoint();
    if (this.phase === 'moving') {
      this.exact = (this.exact + this.step) | 0;
      this.level = this.exact >> 16;
      if (--this.remaining <= 0) this.phase = 'next';
    } else if (this.phase === 'lingering') {
      this.remaining = signed16(this.remaining - 1);
      if (this.remaining === 0) this.phase = 'falling';
    } else if (this.phase === 'decaying' || this.phase === 'falling') {
      this.fade();
    }
    this.phase = this.coming ?? this.phase;
    this.coming = undefined;
    return this.level;
  }

  private readPoint(): void {
    const { fork, fresh } = this;
    if (fresh || this.rewinds) {
      this.level = this.exact = this.index = 0;
      this.fresh = this.rewinds = false;
    }
    const { delay, arg } = this.shape.point(this.index);
    if (delay === (fork ? Command.forkStop : Command.stop)) this.phase = 'done';
    else if (delay === Command.hang) this.phase = 'hanging';
    else if (delay === Command.goto) this.index = arg;
    else if (delay === Command.restart) this.rewinds = true;
    else {
      this.instant ||= fork && fresh && delay <= 0;
      this.remaining = fork ? Math.max(1, delay) : delay;
      this.step = trunc(((arg - this.level) << 16) / this.remaining);
      this.phase = 'moving';
      this.index++;
    }
  }

  private fade(): void {
    const { sustain } = this;
    this.level = signed16(this.level - this.fall);
    if (this.phase === 'decaying' && sustain !== 0) {
      if (this.level >= sustain) return;
      this.level = sustain;
      this.remaining = trunc(sustain / 16);
      this.phase = 'lingering';
    } else if (this.level < QUIETEST) {
      this.level = 0;
      this.phase = 'done';
    }
  }
}
