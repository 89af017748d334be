import { clamp } from '../../../../audio/player/curves';

const { fround } = Math;

const Mode = { plain: 0, fromSilence: 1, out: 2 } as const;

/** A sequence's volume, with the fades of `volmode`. */
export class Fader {
  level = 1;
  private mode: number = Mode.fromSilence;
  /** How many updates the next change takes. */
  private duration = 0;
  private remaining = 0;
  private slope = 0;

  get fadingOut(): boolean {
    return this.mode === Mode.out;
  }

  get moving(): boolean {
    return this.remaining > 0;
  }

  setMode(mode: number, updates: number): void {
    if (mode === Mode.out) {
      this.mode = mode;
      this.slide(0, updates);
    } else if (mode < Mode.out && !this.fadingOut) {
      this.mode = mode;
      this.duration = updates;
    }
  }

  setLevel(level: number): void {
    if (this.fadingOut) return;
    if (this.mode === Mode.fromSilence) this.level = 0;
    this.mode = Mode.plain;
    this.slide(level, this.duration);
    if (this.duration === 0) this.level = level;
  }

  /** Returns whether a fade-out has just ended, which ends the sequence. */
  update(): boolean {
    if (!this.moving) return false;
    this.level = clamp(fround(this.level + this.slope), 0, 1);
    return --this.remaining === 0 && this.fadingOut;
  }

  private slide(level: number, updates: number): void {
    this.remaining = updates;
    this.slope = fround(fround(level - this.level) / updates);
  }
}
