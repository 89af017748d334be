import type { BuiltSequence } from '../../../../audio/player/built-audio';
import { clamp } from '../../../../audio/player/curves';
import { CHANNELS, PORTS } from '../../../../audio/player/limits';
import { Memory } from '../../../../audio/player/memory';
import { DEFAULT_TEMPO } from '../clock';
import { Channel } from './channel';
import { Fader } from './fader';
import { sequenceActions } from './sequence-actions';
import { NO_SIGNAL, OnMute } from './shared-actions';
import { type Stage, ZeldaScript } from './stage';

/** The top script, which keeps the time and starts the channels. */
export class Sequence extends ZeldaScript {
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
  /** Towards the next tick. */
  private progress: number;

  /** `head` is how many updates it has had already, all before its first tick. */
  constructor(
    stage: Stage,
    readonly built: BuiltSequence,
    head: number,
    readonly ports = new Int8Array(PORTS).fill(NO_SIGNAL),
  ) {
    super(stage, new Memory(built), 'sequence');
    this.channels = Array.from({ length: CHANNELS }, (_, index) => new Channel(this, index));
    this.progress = head * DEFAULT_TEMPO;
    this.start(0);
  }

  get title(): string {
    return 'the sequence';
  }

  /** Whether ticks have stopped, so that only a fade can still change anything. */
  get halted(): boolean {
    return this.frozen || this.pace === 0 || (this.muted && (this.muteFlags & OnMute.haltScript) !== 0);
  }

  /** In ticks a minute, with `tempochg`. */
  get pace(): number {
    const { quirks, clock } = this.stage;
    return clamp(
      this.tempo + this.tempoOffset,
      0,
      quirks.capsTempoChange ? clock.updatesPerMinute : Infinity,
    );
  }

  get volume(): number {
    return Math.fround(this.fader.level * this.volumeScale);
  }

  /** Moves on by one update, and returns whether a tick fell in it. */
  update(): boolean {
    if (!this.running) return false;
    const { updatesPerMinute } = this.stage.clock;
    const { halted } = this;
    if (!halted) this.progress = (this.progress + this.pace) & 0xffff;
    const ticks = !halted && this.progress >= updatesPerMinute;
    if (ticks) {
      this.progress -= updatesPerMinute;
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
