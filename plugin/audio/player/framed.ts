import type { Diagnostic } from '../../support/diagnostics';
import { type Frame, type MixedVoice, Mixer } from '../synth/mixer';
import type { Room } from '../synth/reverb';
import { type FrameClock, TICKS_PER_BEAT } from './clock';
import type { ScriptHost } from './host';
import type { NoteRecord, PortWrite } from './player';

/** A sounding note that remembers what it asked of the synth in each update of the frame. */
export interface FramedVoice {
  readonly channel: number;
  readonly dying: boolean;
  /** Its way through the synth, made ready for an update of the frame that is over. `skip` moves on in silence. */
  stripFor(part: number): (MixedVoice & { skip(count: number): void }) | undefined;
}

/** The part of a `Performance` that all engines share: a frame's updates run first, and its sound is made later. */
export abstract class Framed<Stage extends ScriptHost> {
  readonly ticksPerBeat = TICKS_PER_BEAT;
  sounding: FramedVoice[] = [];
  /** The latest first. */
  protected readonly writes: PortWrite[];
  /** The voices of each update whose sound is not made yet. */
  private readonly pending: FramedVoice[][] = [];
  private mixer: Mixer | undefined;

  constructor(
    protected readonly stage: Stage,
    protected readonly clock: FrameClock,
    private readonly rooms: readonly Room[],
    io: readonly PortWrite[],
  ) {
    this.writes = io.toSorted((a, b) => (a.seconds ?? 0) - (b.seconds ?? 0)).reverse();
  }

  get update(): number {
    return this.stage.update;
  }

  get messages(): Diagnostic[] {
    return this.stage.log.items;
  }

  get frameOver(): boolean {
    return this.update < 0 || this.clock.placeInFrame(this.update + 1) === 0;
  }

  secondsAt(update: number): number {
    return this.clock.firstSampleOf(update) / this.clock.rate;
  }

  listen(onNote: (note: NoteRecord) => void): void {
    this.stage.onNote = onNote;
  }

  step(): boolean {
    const { stage, writes, pending } = this;
    if (this.frameOver) this.finishFrame(undefined);
    stage.startUpdate();
    while (writes.length > 0 && (writes[writes.length - 1].seconds ?? 0) <= this.secondsAt(stage.update)) {
      this.writePort(writes.pop() as PortWrite);
    }
    const ticked = this.runScripts(pending.length);
    this.sounding = this.moveVoices(pending.length);
    pending.push(this.sounding);
    return ticked;
  }

  mixFrame(hears: (channel: number) => boolean): Frame {
    const mixer = (this.mixer ??= new Mixer(this.rooms, this.clock.updatesPerFrame));
    mixer.startFrame();
    this.finishFrame(hears);
    return mixer.frame;
  }

  protected abstract writePort(write: PortWrite): void;

  /** Returns whether a tick fell in the update. `part` counts the updates of the frame. */
  protected abstract runScripts(part: number): boolean;

  /** Returns the voices in the order in which they are mixed. */
  protected abstract moveVoices(part: number): FramedVoice[];

  /** Moves the voices through the pending updates. Without `hears`, nothing is mixed. */
  private finishFrame(hears: ((channel: number) => boolean) | undefined): void {
    const { pending, update } = this;
    for (let part = 0; part < pending.length; part++) {
      const count = this.clock.samplesIn(update + 1 - pending.length + part);
      const heard: MixedVoice[] = [];
      for (const voice of pending[part]) {
        const strip = voice.stripFor(part);
        if (strip && hears?.(voice.channel)) heard.push(strip);
        else strip?.skip(count);
      }
      if (hears) this.mixer?.mix(heard, count);
    }
    pending.length = 0;
  }
}
