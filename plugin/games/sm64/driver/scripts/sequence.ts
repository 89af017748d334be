import type { BuiltSequence } from '../../../../audio/player/built-audio';
import { DEFAULT_TEMPO, TICKS_PER_BEAT } from '../../../../audio/player/clock';
import { CHANNELS, LONGEST_SECONDS, PORTS } from '../../../../audio/player/limits';
import { Memory, signed8 } from '../../../../audio/player/memory';
import type { Actions } from '../../../../audio/player/script';
import { Channel } from './channel';
import { Layer } from './layer';
import { NOTHING, OnMute, shareOf, sharedActions } from './shared-actions';
import { Sm64Script, type Stage } from './stage';

const { fround } = Math;

/** With `coarseTempo`, the engine takes a minute for this many frames. */
const FRAMES_PER_MINUTE = 3600;

const indicesIn = (mask: number) => [...Array(CHANNELS).keys()].filter((index) => mask & (1 << index));

const actions: Actions<Sequence> = {
  ...sharedActions,
  initchannels: (sequence, [mask]) => indicesIn(mask).forEach((index) => sequence.openChannel(index)),
  disablechannels: (sequence, [mask]) => indicesIn(mask).forEach((index) => sequence.dropChannel(index)),
  startchannel: (sequence, [index, address]) =>
    sequence.channel(index, sequence)?.start(sequence.checkedAddress(address)),
  testchdisabled: (sequence, [index]) => {
    const channel = sequence.channels[index];
    if (channel) sequence.value = Number(channel.finished);
  },

  getvariation: (sequence) => (sequence.value = sequence.variation),
  setvariation: (sequence) => sequence.setVariation(sequence.value),
  subvariation: (sequence) => (sequence.value -= sequence.variation),

  settempo: (sequence, [beats]) => sequence.setTempo(beats * TICKS_PER_BEAT),
  addtempo: (sequence, [beats]) => {
    const from = sequence.stage.quirks.language === 'sh' ? sequence.writtenTempo : sequence.tempo;
    sequence.setTempo(from + beats * TICKS_PER_BEAT, false);
  },
  transpose: (sequence, [semitones]) => (sequence.transposition = semitones),
  transposerel: (sequence, [semitones]) => (sequence.transposition += semitones),
  setvol: (sequence, [volume]) => (sequence.volume = shareOf(volume, 127)),
  changevol: (sequence, [amount]) =>
    (sequence.volume = fround(sequence.volume + sequence.stage.quirks.round(amount / 127))),
  mute: (sequence) => (sequence.muted = true),
  setmutescale: (sequence, [volume]) => (sequence.mutedVolume = shareOf(volume, 127)),
  setshortnotevelocitytable: (sequence, [address]) => (sequence.velocityTable = address),
  setshortnotedurationtable: (sequence, [address]) => (sequence.gateTable = address),
};

/** The top script, which keeps the time and starts the channels. */
export class Sequence extends Sm64Script {
  /** None until `seq_initchannels` has set one up. */
  readonly channels = new Array<Channel | undefined>(CHANNELS).fill(undefined);
  /** The channels whose port 0 the game has written. HackerSM64 then ends their `chan_hang`. */
  readonly signalled = new Set<number>();
  frozen = false;
  muted = false;
  muteFlags: number = OnMute.haltScript | OnMute.stopNotes | OnMute.soften;
  mutedVolume = 0.5;
  volume = 1;
  voicePolicy = 0;
  transposition = 0;
  variation = 0;
  /** In ticks a minute. The written one is that of the last `seq_settempo`. */
  tempo = DEFAULT_TEMPO;
  writtenTempo = DEFAULT_TEMPO;
  /** The addresses of the tables for short notes, where they replace the built-in ones. */
  velocityTable: number | undefined;
  gateTable: number | undefined;
  /** What a tick costs, which is also the highest tempo. */
  readonly tickCost: number;
  /** Towards the next tick. */
  private progress: number;
  /** What the game wrote for channels that were not set up yet. */
  private readonly earlyPorts = new Map<number, Int8Array>();
  /** A layer that is used again keeps some of its settings. The last one given back is the first to be taken. */
  private readonly spareLayers: Layer[] = [];
  private layerCount = 0;

  constructor(
    stage: Stage,
    readonly built: BuiltSequence,
  ) {
    super(stage, new Memory(built), 'sequence');
    const { updatesPerFrame, updatesPerMinute, leadIn } = stage.setup.clock;
    this.tickCost = stage.quirks.coarseTempo ? updatesPerFrame * FRAMES_PER_MINUTE : updatesPerMinute;
    this.progress = leadIn * DEFAULT_TEMPO;
    this.start(0);
  }

  get title(): string {
    return 'the sequence';
  }

  /** Whether no script does anything more within the longest render. That is how a stream holds its note. */
  get halted(): boolean {
    if (this.stopped) return true;
    if (this.tempo > TICKS_PER_BEAT) return false;
    const ticks = (this.tempo * LONGEST_SECONDS) / 60;
    return this.countdown > ticks && this.channels.every((channel) => channel?.restsFor(ticks) ?? true);
  }

  private get stopped(): boolean {
    return this.frozen || this.tempo === 0 || (this.muted && (this.muteFlags & OnMute.haltScript) !== 0);
  }

  /** Moves on by one update, and returns whether a tick fell in it. */
  update(): boolean {
    if (!this.running) return false;
    const { stopped } = this;
    if (!stopped) this.progress += this.tempo;
    const ticks = !stopped && this.progress >= this.tickCost;
    if (ticks) {
      this.progress -= this.tickCost;
      if (this.due()) this.run();
      for (const channel of this.channels) channel?.tick();
    }
    for (const channel of this.channels) if (channel?.running) channel.passLevelsOn();
    return ticks;
  }

  setVariation(value: number): void {
    this.variation = signed8(value);
  }

  /** A tempo below 0 wraps round to the highest. One of 0 becomes the lowest, but HackerSM64 lets it stand. */
  setTempo(tempo: number, written = true): void {
    const { fork, coarseTempo } = this.stage.quirks;
    const lowest = fork ? 0 : coarseTempo ? TICKS_PER_BEAT : 1;
    this.tempo = tempo < 0 ? this.tickCost : Math.max(lowest, Math.min(tempo, this.tickCost));
    if (written) this.writtenTempo = this.tempo;
  }

  /** A channel that `user` names. */
  channel(index: number, user: Sm64Script): Channel | undefined {
    const channel = this.channels[index];
    if (!channel) user.missing(`channel ${index} is used, but no \`seq_initchannels\` has set it up`);
    return channel;
  }

  portsOf(index: number): Int8Array {
    const ports =
      this.channels[index]?.ports ?? this.earlyPorts.get(index) ?? new Int8Array(PORTS).fill(NOTHING);
    if (!this.channels[index]) this.earlyPorts.set(index, ports);
    return ports;
  }

  openChannel(index: number): void {
    this.dropChannel(index);
    this.channels[index] = new Channel(this, index, this.portsOf(index));
    this.earlyPorts.delete(index);
  }

  dropChannel(index: number): void {
    this.channels[index]?.close();
    this.channels[index] = undefined;
  }

  takeLayer(channel: Channel): Layer | undefined {
    const { layers } = this.stage.quirks;
    if (this.spareLayers.length > 0) return this.spareLayers.pop();
    if (this.layerCount === layers) {
      channel.missing(`${channel.title} gets no layer, since all ${layers} of the engine's are in use`);
      return undefined;
    }
    this.layerCount++;
    return new Layer(channel);
  }

  giveBack(layer: Layer): void {
    this.spareLayers.push(layer);
  }

  close(): void {
    for (let index = 0; index < CHANNELS; index++) this.dropChannel(index);
    this.stage.pool.reserve(this, 0);
    this.running = false;
  }

  protected perform(name: string, values: number[]): void {
    this.act<Sequence>(actions, name, values);
  }
}
