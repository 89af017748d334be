import type { BuiltSequence } from '../built-audio';
import { TICKS_PER_BEAT, UPDATES_PER_MINUTE } from '../clock';
import { clamp } from '../curves';
import { CHANNELS, PORTS } from '../limits';
import { Channel } from './channel';
import { Fader } from './fader';
import { Memory } from './memory';
import { Script } from './script';
import { sequenceActions } from './sequence-actions';
import { NO_SIGNAL, OnMute } from './shared-actions';
import type { Stage } from './stage';

const DEFAULT_TEMPO = 120 * TICKS_PER_BEAT;

/** The top script, which keeps the time and starts the channels. */
export class Sequence extends Script {
  readonly channels: Channel[];
  readonly fader = new Fader();
  /** The sequence that `runseq` puts in this one's place. */
  successor: BuiltSequence | undefined;
  frozen = false;
  muted = false;
  muteFlags: number = OnMute.soften | OnMute.cutNotes;
  mutedVolume = 0.5;
  volumeScale = 1;
  voicePolicy = 0;
  transposition = 0;
  /** In ticks a minute. */
  tempo = DEFAULT_TEMPO;
  tempoOffset = 0;
  /** The addresses of the tables for short notes, where they replace the built-in ones. */
  velocityTable: number | undefined;
  gateTable: number | undefined;
  /** Towards the next tick. The game's first update is always silent, so it is counted here and left out. */
  private progress = DEFAULT_TEMPO;

  constructor(
    stage: Stage,
    readonly built: BuiltSequence,
    readonly ports = new Int8Array(PORTS).fill(NO_SIGNAL),
  ) {
    super(stage, new Memory(built), 'sequence');
    this.channels = Array.from({ length: CHANNELS }, (_, index) => new Channel(this, index));
    this.start(0);
  }

  get title(): string {
    return 'the sequence';
  }

  /** Whether ticks have stopped, so that only a fade can still change anything. */
  get halted(): boolean {
    return this.frozen || this.pace === 0 || (this.muted && (this.muteFlags & OnMute.haltScript) !== 0);
  }

  private get pace(): number {
    return clamp(this.tempo + this.tempoOffset, 0, UPDATES_PER_MINUTE);
  }

  /** Moves on by one update, and returns whether a tick fell in it. */
  update(): boolean {
    if (!this.running) return false;
    if (!this.halted) this.progress += this.pace;
    const ticks = this.progress >= UPDATES_PER_MINUTE;
    if (ticks) {
      this.progress -= UPDATES_PER_MINUTE;
      if (this.due()) this.run();
      if (!this.frozen) for (const channel of this.channels) channel.tick();
    }
    if (this.fader.update()) this.close();
    return ticks;
  }

  close(): void {
    for (const channel of this.channels) channel.close();
    this.stage.pool.reserve(this, 0);
    this.running = false;
  }

  /** The game skips a `dyncall` that would fill the stack. */
  callEntry(table: number): void {
    if (this.value !== NO_SIGNAL && this.stack.length !== 3) {
      this.call(this.memory.u16(table + 2 * this.value, this.at));
    }
  }

  protected perform(name: string, values: number[]): void {
    sequenceActions[name](this, values);
  }
}
