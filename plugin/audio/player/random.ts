/** Scatters the bits of a 32-bit number. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 0;
}

const GOLDEN_RATIO = 0x9e3779b9;

/** Seeded 32-bit numbers. */
export class Random {
  /** How often a script has asked for one. */
  uses = 0;
  private state: number;
  private ofFrame = 0;

  constructor(seed: number) {
    this.state = scramble(seed);
  }

  private next(): number {
    this.state = (this.state + GOLDEN_RATIO) | 0;
    return scramble(this.state);
  }

  startFrame(): void {
    this.ofFrame = this.next();
  }

  /** The games draw one number in each video frame, and sequences rely on reading the same one twice. */
  get current(): number {
    return this.ofFrame;
  }

  /** `current`, for an instruction whose result can steer a script. */
  use(): number {
    this.uses++;
    return this.ofFrame;
  }

  /** Like `use`, but never the same number twice. */
  useFresh(): number {
    this.uses++;
    return this.next();
  }
}
