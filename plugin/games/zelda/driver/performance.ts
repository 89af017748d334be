import type { BuiltSequence } from '../../../audio/player/built-audio';
import type { Digest } from '../../../audio/player/digest';
import type { Controls, NoteRecord, Performance, PlayOptions, PortWrite } from '../../../audio/player/player';
import { type Frame, Mixer } from '../../../audio/synth/mixer';
import type { Strip } from '../../../audio/synth/strip';
import type { Diagnostic } from '../../../support/diagnostics';
import { TICKS_PER_BEAT } from './clock';
import type { Library } from './library';
import { Sequence } from './scripts/sequence';
import { Stage } from './scripts/stage';
import type { Setup } from './setup';
import { FULL_DEPTH } from './voices/modulation';
import type { Voice } from './voices/voice';

/**
 * As in the games, all the updates of a frame run before any of its sound is made. So the scripts learn only
 * in the next frame that a sample has ended.
 */
export class ZeldaPerformance implements Performance {
  readonly ticksPerBeat = TICKS_PER_BEAT;
  sounding: Voice[] = [];
  private readonly stage: Stage;
  private sequence: Sequence;
  /** Tells apart the sequences that `runseq` goes through. */
  private readonly paths: string[];
  /** The latest first. */
  private readonly writes: PortWrite[];
  /** The voices of each update whose sound is not made yet. */
  private readonly pending: Voice[][] = [];
  private mixer: Mixer | undefined;

  constructor(
    library: Library,
    sequence: BuiltSequence,
    private readonly setup: Setup,
    { seed = 0, io = [] }: PlayOptions,
  ) {
    this.stage = new Stage(library, setup, seed);
    this.sequence = new Sequence(this.stage, sequence, setup.clock.leadIn);
    this.paths = [sequence.path];
    this.writes = io.toSorted((a, b) => (a.seconds ?? 0) - (b.seconds ?? 0)).reverse();
  }

  get update(): number {
    return this.stage.update;
  }

  get messages(): Diagnostic[] {
    return this.stage.log.items;
  }

  get randomUses(): number {
    return this.stage.random.uses;
  }

  get frameOver(): boolean {
    return this.update < 0 || this.setup.clock.placeInFrame(this.update + 1) === 0;
  }

  get state(): Performance['state'] {
    const { running, halted, fader } = this.sequence;
    if (running && (this.writes.length > 0 || (fader.fadingOut && fader.moving))) return 'changing';
    return running && !halted ? 'playing' : 'over';
  }

  get tempo(): number {
    return Math.min(this.sequence.pace, this.setup.clock.updatesPerMinute) / TICKS_PER_BEAT;
  }

  get volume(): number {
    return this.sequence.volume;
  }

  secondsAt(update: number): number {
    const { clock } = this.setup;
    return clock.firstSampleOf(update) / clock.rate;
  }

  listen(onNote: (note: NoteRecord) => void): void {
    this.stage.onNote = onNote;
  }

  step(): boolean {
    const { stage } = this;
    if (this.frameOver) {
      this.finishFrame(undefined);
      stage.random.startFrame();
    }
    stage.startUpdate();
    if (this.writes.length > 0) this.writePorts(this.secondsAt(stage.update));

    const ticked = this.sequence.update();
    const { successor, ports } = this.sequence;
    if (successor) {
      this.sequence = new Sequence(stage, successor, 0, ports);
      if (!this.paths.includes(successor.path)) this.paths.push(successor.path);
    }
    this.sounding = stage.pool.update(this.pending.length);
    this.pending.push(this.sounding);
    return ticked;
  }

  mixFrame(hears: (channel: number) => boolean): Frame {
    const { rooms, clock } = this.setup;
    const mixer = (this.mixer ??= new Mixer(rooms, clock.updatesPerFrame));
    mixer.startFrame();
    this.finishFrame(hears);
    return mixer.frame;
  }

  controls(index: number): Controls | undefined {
    const { running, volume, volumeScale, pan, panWeight, reverb, bend, vibrato } =
      this.sequence.channels[index];
    if (!running) return undefined;
    const depth = vibrato.depth.to / FULL_DEPTH;
    return {
      volume,
      expression: volumeScale,
      pan: pan & 127,
      panShare: panWeight / 128,
      reverb: reverb & 127,
      bend,
      vibrato: depth,
    };
  }

  describeFlow(digest: Digest): void {
    const { sequence } = this;
    digest.add(this.paths.indexOf(sequence.built.path));
    sequence.describeFlow(digest);
    for (const channel of sequence.channels) {
      if (!channel.running) continue;
      digest.add(-1 - channel.index);
      channel.describeFlow(digest);
      for (const layer of channel.layers) if (layer?.running) layer.describeFlow(digest);
    }
  }

  describeData(digest: Digest): void {
    const { sequence } = this;
    digest.add(sequence.memory.checksum);
    digest.add(sequence.value);
    digest.addBytes(sequence.ports);
    for (const channel of sequence.channels) {
      if (!channel.running) continue;
      digest.add(channel.value);
      digest.addBytes(channel.ports);
      digest.add(channel.pointer);
    }
  }

  /** Moves the voices through the pending updates. Without `hears`, nothing is mixed. */
  private finishFrame(hears: ((channel: number) => boolean) | undefined): void {
    const { pending, update } = this;
    const { clock } = this.setup;
    for (let part = 0; part < pending.length; part++) {
      const first = update + 1 - pending.length + part;
      const count = clock.firstSampleOf(first + 1) - clock.firstSampleOf(first);
      const heard: Strip[] = [];
      for (const voice of pending[part]) {
        const strip = voice.stripFor(part);
        if (strip && hears?.(voice.note.channel)) heard.push(strip);
        else strip?.skip(count);
      }
      if (hears) this.mixer?.mix(heard, count);
    }
    pending.length = 0;
  }

  private writePorts(now: number): void {
    for (let write = this.writes.at(-1); write && (write.seconds ?? 0) <= now; write = this.writes.at(-1)) {
      const { channel, port, value } = write;
      (channel === undefined ? this.sequence : this.sequence.channels[channel]).ports[port] = value;
      this.writes.pop();
    }
  }
}
