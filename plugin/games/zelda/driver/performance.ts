import type { BuiltSequence } from './built-audio';
import { firstSampleOf, secondsAt, UPDATES_PER_FRAME } from './clock';
import type { Library } from './library';
import { DEFAULT_VOICES, INSTRUCTION_BURST, INSTRUCTIONS_PER_UPDATE } from './limits';
import { Sequence } from './scripts/sequence';
import { Stage } from './scripts/stage';

/** A value that the game would write to an IO port. */
export interface PortWrite {
  /** Without one, the port is the sequence's own. */
  channel?: number;
  port: number;
  value: number;
  /** From the start; 0 by default. */
  seconds?: number;
}

export interface PlayOptions {
  seed?: number;
  voices?: number;
  io?: readonly PortWrite[];
}

/** A sequence being played, one update at a time. It makes no sound itself, but moves every voice along. */
export class Performance {
  readonly stage: Stage;
  sequence: Sequence;
  /** The number of samples in the current update. */
  blockLength = 0;
  /** The latest first. */
  private readonly writes: PortWrite[];

  constructor(
    library: Library,
    sequence: BuiltSequence,
    { seed = 0, voices = DEFAULT_VOICES, io = [] }: PlayOptions,
  ) {
    this.stage = new Stage(library, voices, seed);
    this.sequence = new Sequence(this.stage, sequence);
    this.writes = io.toSorted((a, b) => (a.seconds ?? 0) - (b.seconds ?? 0)).reverse();
  }

  get awaitsWrites(): boolean {
    return this.writes.length > 0;
  }

  /** Moves to the next update, and returns whether a tick fell in it. */
  step(): boolean {
    const { stage } = this;
    for (const voice of stage.pool.sounding) voice.playhead.advance(this.blockLength);
    const update = ++stage.update;
    this.blockLength = firstSampleOf(update + 1) - firstSampleOf(update);
    if (update % UPDATES_PER_FRAME === 0) stage.random.startFrame();
    stage.allowance = Math.min(INSTRUCTION_BURST, stage.allowance + INSTRUCTIONS_PER_UPDATE);
    if (this.awaitsWrites) this.writePorts(secondsAt(update));

    const ticked = this.sequence.update();
    const { successor, ports } = this.sequence;
    if (successor) this.sequence = new Sequence(stage, successor, ports);
    stage.pool.update();
    return ticked;
  }

  private writePorts(now: number): void {
    for (let write = this.writes.at(-1); write && (write.seconds ?? 0) <= now; write = this.writes.at(-1)) {
      const { channel, port, value } = write;
      (channel === undefined ? this.sequence : this.sequence.channels[channel]).ports[port] = value;
      this.writes.pop();
    }
  }
}
