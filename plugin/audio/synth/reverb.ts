import type { GameName } from '../../games/names';
import { LONGEST_BLOCK, SAMPLE_RATE } from '../../games/zelda/driver/clock';
import { DelayLine, filterTaps } from './filters';

export interface Stereo {
  left: Float32Array;
  right: Float32Array;
}

interface Room {
  /** In samples. */
  delay: number;
  feedback: number;
  lowPass?: number;
}

/** Music uses the first, which is the same everywhere. The second varies by scene; this is a common one. */
export const ROOMS: Record<GameName, Room[]> = {
  oot: [
    { delay: 3072, feedback: 3 / 8 },
    { delay: 3072, feedback: 3 / 16, lowPass: 11 },
  ],
  mm: [
    { delay: 3072, feedback: 3 / 8 },
    { delay: 5120, feedback: 3 / 16, lowPass: 11 },
  ],
};

/** How long the slowest room takes to fall silent. */
export const ECHO_SECONDS = 1.2;

/** One side of a reverb, which in this engine is a repeating echo. */
class Echo {
  readonly input = new Float32Array(LONGEST_BLOCK);
  /** Whole numbers, so that an echo dies away to nothing. */
  private readonly ring: Int16Array;
  private readonly filter = new DelayLine();
  private position = 0;

  constructor(private readonly room: Room) {
    this.ring = new Int16Array(room.delay);
  }

  run(out: Float32Array, count: number): void {
    const { input, ring } = this;
    const { delay, feedback, lowPass } = this.room;
    for (let i = 0, at = this.position; i < count; i++, at = at + 1 === delay ? 0 : at + 1) {
      out[i] += ring[at];
      input[i] += ring[at] * feedback;
    }
    if (lowPass) this.filter.convolve(input, count, filterTaps(lowPass, 0));
    let at = this.position;
    for (let i = 0; i < count; i++, at = at + 1 === delay ? 0 : at + 1) {
      const value = input[i];
      ring[at] = value > 32767 ? 32767 : value < -32768 ? -32768 : value;
    }
    this.position = at;
    input.fill(0);
  }
}

export class Reverb {
  private readonly sides: [Echo, Echo];
  private readonly input: Stereo;
  /** Samples until its last echo is over and it can rest. */
  private ringing = 0;

  constructor(room: Room) {
    this.sides = [new Echo(room), new Echo(room)];
    this.input = { left: this.sides[0].input, right: this.sides[1].input };
  }

  /** Where a voice adds its share of the current block. */
  inputs(): Stereo {
    this.ringing = ECHO_SECONDS * SAMPLE_RATE;
    return this.input;
  }

  /** Adds the echoes that are due to `out`, and takes the block's input in. */
  run(out: Stereo, count: number): void {
    if (this.ringing <= 0) return;
    this.ringing -= count;
    this.sides[0].run(out.left, count);
    this.sides[1].run(out.right, count);
  }
}
