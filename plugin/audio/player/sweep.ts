/** A setting that starts each note at `from` and reaches `to` after some updates. */
export interface Sweep {
  from: number;
  to: number;
  updates: number;
}

export interface VibratoSettings {
  /** In 65536ths of a cycle for each update. */
  rate: Sweep;
  /** In 4096ths of the engine's widest swing. */
  depth: Sweep;
  /** Updates before it starts. */
  delay: number;
}

export const steady = (value: number): Sweep => ({ from: value, to: value, updates: 0 });

/** Chases a sweep's target, which the channel may move while the note plays. */
export class Follower {
  private value: number;
  private remaining: number;

  /** `round` is the engine's arithmetic: whole numbers, or 32-bit floats. */
  constructor(
    { from, to, updates }: Sweep,
    private readonly round: (value: number) => number,
  ) {
    this.value = updates > 0 ? from : to;
    this.remaining = updates;
  }

  update({ to, updates }: Sweep): number {
    const { round } = this;
    if (this.remaining > 0) {
      const step = round(round(to - this.value) / this.remaining);
      this.value = --this.remaining === 0 ? to : round(this.value + step);
    } else if (to !== Math.trunc(this.value)) {
      this.remaining = updates;
      if (updates === 0) this.value = to;
    }
    return this.value;
  }
}
