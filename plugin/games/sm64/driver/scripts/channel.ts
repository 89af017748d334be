import type { EnvelopeShape } from '../../../../audio/player/envelope-shape';
import { steady, type VibratoSettings } from '../../../../audio/player/sweep';
import { FIRST_WAVE } from '../../../../audio/synth/waves';
import { DRUMS } from '../../dialect/dialects';
import type { Instrument, PlayableBank } from '../bank-reader';
import { DEFAULT_ENVELOPE } from '../voices/envelope';
import { channelActions } from './channel-actions';
import type { Layer } from './layer';
import type { Sequence } from './sequence';
import { NOTHING, OnMute } from './shared-actions';
import { Sm64Script } from './stage';

const { fround } = Math;

const LAYERS = 4;
export const DEFAULT_RELEASE = 32;
const DEFAULT_PRIORITY = 3;
const DEFAULT_VIBRATO_RATE = 2048;

/** A script that sets up a sound and starts up to four layers. Its settings outlast a restart. */
export class Channel extends Sm64Script {
  readonly layers = new Array<Layer | undefined>(LAYERS).fill(undefined);
  /** Not so before its first start. */
  finished = false;
  frozen = false;
  readsLargeNotes = false;
  muteFlags: number;
  voicePolicy: number;
  priority = DEFAULT_PRIORITY;
  table: number | undefined;

  bankIndex: number | undefined;
  /** The operand of `chan_setinstr`. Without one that leads to a sound, all its layers are silent. */
  program: number | undefined;
  instrument: Instrument | undefined;
  envelope: EnvelopeShape = DEFAULT_ENVELOPE;
  release = DEFAULT_RELEASE;
  /** In 256ths of the level at a note's release. */
  sustain = 0;

  transposition = 0;
  bend = 1;
  readonly vibrato: VibratoSettings = { rate: steady(DEFAULT_VIBRATO_RATE), depth: steady(0), delay: 0 };
  /** HackerSM64 lets a vibrato begin during a note, once the channel has named any depth. */
  awaitsVibrato = false;
  volume = 1;
  volumeScale = 1;
  /** These two are from 0 to 1. The rest of a note's pan is its layer's. */
  pan = 0.5;
  panShare = 1;
  reverb = 0;
  wide = false;

  constructor(
    readonly sequence: Sequence,
    readonly index: number,
    readonly ports: Int8Array,
  ) {
    super(sequence.stage, sequence.memory, 'channel');
    this.bankIndex = sequence.built.fonts[0];
    this.muteFlags = sequence.muteFlags;
    this.voicePolicy = sequence.voicePolicy;
  }

  get title(): string {
    return `channel ${this.index}`;
  }

  get bank(): PlayableBank | undefined {
    return this.bankIndex === undefined ? undefined : this.stage.library.bank(this.bankIndex);
  }

  /** What messages call its bank. */
  get bankTitle(): string {
    return this.bank?.path ?? `${this.title} has no bank, so it`;
  }

  whileMuted(flags: number): boolean {
    return this.sequence.muted && (this.muteFlags & flags) !== 0;
  }

  /** Whether neither it nor a layer does anything in so many ticks. */
  restsFor(ticks: number): boolean {
    const waits = !this.running || this.frozen || this.countdown > ticks;
    return waits && this.layers.every((layer) => layer?.restsFor(ticks) ?? true);
  }

  override start(address: number): void {
    this.freeLayers();
    this.finished = false;
    super.start(address);
  }

  tick(): void {
    if (!this.running) return;
    if (this.frozen && this.sequence.signalled.delete(this.index)) this.frozen = false;
    if (!this.frozen) {
      if (this.whileMuted(OnMute.haltScript)) return;
      if (this.due()) this.run();
    }
    for (const layer of this.layers) layer?.tick();
  }

  /** Gives its bend, volume and pan to the layers that have a voice. */
  passLevelsOn(): void {
    const { sequence } = this;
    let volume = fround(fround(this.volume * this.volumeScale) * sequence.volume);
    if (this.whileMuted(OnMute.soften)) volume = fround(volume * sequence.mutedVolume);
    for (const layer of this.layers) {
      if (!layer?.running || !layer.slot) continue;
      layer.tone.speed = fround(layer.speed * this.bend);
      layer.tone.volume = fround(layer.velocity ** 2 * volume);
      layer.tone.pan = this.panOf(layer);
    }
  }

  /** From 0 to 1. */
  panOf(layer: Layer): number {
    return fround(fround(layer.pan * (1 - this.panShare)) + fround(this.pan * this.panShare));
  }

  close(): void {
    this.freeLayers();
    this.stage.pool.reserve(this, 0);
    this.running = false;
    this.finished = true;
  }

  startLayer(index: number, address: number): void {
    if (!this.hasLayer(index)) return;
    const layer = (this.layers[index] ??= this.sequence.takeLayer(this));
    layer?.begin(this, index, this.checkedAddress(address));
  }

  freeLayer(index: number): void {
    const layer = this.hasLayer(index) ? this.layers[index] : undefined;
    if (!layer) return;
    this.sequence.giveBack(layer);
    layer.close();
    this.layers[index] = undefined;
  }

  freeLayers(): void {
    for (let index = 0; index < LAYERS; index++) this.freeLayer(index);
  }

  /** The entry of the dynamic table that the value picks. HackerSM64 reads the value without its sign. */
  entry(): number | undefined {
    const { value, table } = this;
    if (value === NOTHING) return undefined;
    if (table === undefined)
      throw this.fault('play-outside', `${this.title} uses a dynamic table before it has chosen one`);
    return this.memory.u16(table + 2 * (this.stage.quirks.fork ? value & 0xff : value), this.at);
  }

  setProgram(program: number): void {
    this.instrument = program >= DRUMS ? undefined : this.findInstrument(program, this);
    this.program = program === DRUMS || program >= FIRST_WAVE || this.instrument ? program : undefined;
    if (!this.instrument) return;
    this.envelope = this.instrument.envelope;
    this.release = this.instrument.release;
  }

  /** In place of one that is missing, the engine takes the nearest below it. */
  findInstrument(program: number, user: Sm64Script): Instrument | undefined {
    const found = this.bank?.instruments.findLast((each, slot) => each && slot <= program);
    if (found?.program !== program) {
      const outcome = found ? `, so instrument ${found.program} plays` : '';
      user.missing(`${this.bankTitle} has no instrument ${program}${outcome}`);
    }
    return found;
  }

  protected perform(name: string, values: number[]): void {
    this.act<Channel>(channelActions, name, values);
  }

  private hasLayer(index: number): boolean {
    if (index < LAYERS) return true;
    const message = `${this.title} uses layer ${index}, but the layers are 0 to ${LAYERS - 1}: the game overwrites other memory and may crash, and the render does nothing`;
    this.report('warning', 'play-stray', message);
    return false;
  }
}
