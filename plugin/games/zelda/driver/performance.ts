import type { BuiltSequence } from '../../../audio/player/built-audio';
import type { Digest } from '../../../audio/player/digest';
import { Framed } from '../../../audio/player/framed';
import type { Controls, Performance, PlayOptions, PortWrite } from '../../../audio/player/player';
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
export class ZeldaPerformance extends Framed<Stage> implements Performance {
  private sequence: Sequence;
  /** Tells apart the sequences that `runseq` goes through. */
  private readonly paths: string[];

  constructor(library: Library, sequence: BuiltSequence, setup: Setup, { seed = 0, io = [] }: PlayOptions) {
    super(new Stage(library, setup, seed), setup.clock, setup.rooms, io);
    this.sequence = new Sequence(this.stage, sequence, setup.clock.leadIn);
    this.paths = [sequence.path];
  }

  get randomUses(): number {
    return this.stage.random.uses;
  }

  get state(): Performance['state'] {
    const { running, halted, fader } = this.sequence;
    if (running && (this.writes.length > 0 || (fader.fadingOut && fader.moving))) return 'changing';
    return running && !halted ? 'playing' : 'over';
  }

  get tempo(): number {
    return Math.min(this.sequence.pace, this.clock.updatesPerMinute) / TICKS_PER_BEAT;
  }

  get volume(): number {
    return this.sequence.volume;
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

  protected writePort({ channel, port, value }: PortWrite): void {
    (channel === undefined ? this.sequence : this.sequence.channels[channel]).ports[port] = value;
  }

  protected runScripts(part: number): boolean {
    const { stage } = this;
    if (part === 0) stage.random.startFrame();
    const ticked = this.sequence.update();
    const { successor, ports } = this.sequence;
    if (successor) {
      this.sequence = new Sequence(stage, successor, 0, ports);
      if (!this.paths.includes(successor.path)) this.paths.push(successor.path);
    }
    return ticked;
  }

  protected moveVoices(part: number): Voice[] {
    return this.stage.pool.update(part);
  }
}
