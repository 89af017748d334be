import type { Game } from '../../config/project';
import { LONGEST_BLOCK } from '../clock';
import { clamp } from '../curves';
import { DelayLine, filterTaps } from './filters';

interface Room {
  /** In samples. */
  delay: number;
  feedback: number;
  lowPass?: number;
}

/** Music uses the first, which is the same everywhere. The second varies by scene; this is a common one. */
export const ROOMS: Record<Game, Room[]> = {
  oot: [
    { delay: 3072, feedback: 3 / 8 },
    { delay: 3072, feedback: 3 / 16, lowPass: 11 },
  ],
  mm: [
    { delay: 3072, feedback: 3 / 8 },
    { delay: 5120, feedback: 3 / 16, lowPass: 11 },
  ],
};

/** One side of a reverb, which in this engine is a repeating echo. */
export class Echo {
  /** Voices add their share of the current block here. */
  readonly input = new Float32Array(LONGEST_BLOCK);
  /** Whole numbers, so that an echo dies away to nothing. */
  private readonly ring: Int16Array;
  private readonly filter = new DelayLine();
  private position = 0;

  constructor(private readonly room: Room) {
    this.ring = new Int16Array(room.delay);
  }

  /** Adds the echoes that are due to `out`, and takes the input in. */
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
      ring[at] = clamp(input[i], -32768, 32767);
    }
    this.position = at;
    input.fill(0);
  }
}
