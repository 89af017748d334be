import type { BuiltSequence } from '../../../audio/player/built-audio';
import { TICKS_PER_BEAT } from '../../../audio/player/clock';
import type { Digest } from '../../../audio/player/digest';
import { Framed } from '../../../audio/player/framed';
import type { Controls, Performance, PlayOptions, PortWrite } from '../../../audio/player/player';
import { Fault } from '../../../support/diagnostics';
import type { Sm64Library } from './library';
import { Sequence } from './scripts/sequence';
import { Stage } from './scripts/stage';
import type { Setup } from './setup';
import { swingOf } from './voices/modulation';
import type { Voice } from './voices/voice';

/** A song has no ports. The first stands for its variation. */
export const VARIATION_PORT = 0;

/** One song on a sequence player of its own, with no fade and nothing else sounding. */
export class Sm64Performance extends Framed<Stage> implements Performance {
  readonly randomUses = 0;
  private readonly sequence: Sequence;
  private voices: Voice[] = [];

  constructor(library: Sm64Library, sequence: BuiltSequence, setup: Setup, { io = [] }: PlayOptions) {
    super(new Stage(library, setup), setup.clock, setup.rooms, io);
    this.sequence = new Sequence(this.stage, sequence);
    const { release, betterReverb } = library.build;
    const leaveOut = (message: string) =>
      this.stage.report('warning', 'play-not-rendered', message, () => ({ file: sequence.path }));
    if (library.quirks.language !== 'us') {
      leaveOut(
        `${release} has a later engine, so this is played on that of us: the notes are right, but envelopes, vibratos and levels are only near`,
      );
    } else if (betterReverb) {
      leaveOut("BETTER_REVERB is on, but this is played with the session preset's plain reverb");
    }
  }

  get state(): Performance['state'] {
    const { running, halted } = this.sequence;
    if (running && this.writes.length > 0) return 'changing';
    return running && !halted ? 'playing' : 'over';
  }

  get tempo(): number {
    return this.sequence.tempo / TICKS_PER_BEAT;
  }

  /** Here and in `controls` a volume is a square root, since in this engine the amplitude follows it directly. */
  get volume(): number {
    return Math.sqrt(Math.max(0, this.sequence.volume));
  }

  controls(index: number): Controls | undefined {
    const channel = this.sequence.channels[index];
    if (!channel?.running) return undefined;
    return {
      volume: Math.sqrt(channel.volume),
      expression: Math.sqrt(channel.volumeScale),
      pan: Math.min(127, channel.pan * 128),
      panShare: Math.min(1, channel.panShare),
      reverb: Math.min(127, channel.reverb),
      bend: channel.bend,
      vibrato: swingOf(channel.vibrato.depth.to),
    };
  }

  /** A stream's loop is that of its longest sample. */
  heldLoop(): { start: number; end: number } | undefined {
    const laps = this.voices.flatMap(({ lap }) => lap ?? []);
    return this.sequence.halted ? laps.sort((a, b) => b.samples - a.samples)[0] : undefined;
  }

  describeFlow(digest: Digest): void {
    this.sequence.describeFlow(digest);
    for (const channel of this.sequence.channels) {
      if (!channel?.running) continue;
      digest.add(-1 - channel.index);
      channel.describeFlow(digest);
      for (const layer of channel.layers) if (layer?.running) layer.describeFlow(digest);
    }
  }

  /** The value is left out, since it does not outlast a tick. */
  describeData(digest: Digest): void {
    const { memory, variation, channels } = this.sequence;
    digest.add(memory.checksum);
    digest.add(variation);
    for (const channel of channels) if (channel?.running) digest.addBytes(channel.ports);
  }

  protected writePort({ channel, port, value }: PortWrite): void {
    if (channel !== undefined && port === 0 && this.stage.quirks.fork) this.sequence.signalled.add(channel);
    if (channel !== undefined) this.sequence.portsOf(channel)[port] = value;
    else if (port === VARIATION_PORT) this.sequence.setVariation(value);
    else {
      const hint = `port ${VARIATION_PORT} stands for the variation; for any other, name a channel too`;
      throw new Fault('render-option', `a song of this game has no port ${port}`, undefined, { hint });
    }
  }

  protected runScripts(): boolean {
    return this.sequence.update();
  }

  protected moveVoices(part: number): Voice[] {
    return (this.voices = this.stage.pool.update(part, this.clock.samplesIn(this.update)));
  }
}
