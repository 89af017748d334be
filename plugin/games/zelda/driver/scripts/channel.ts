import type { EnvelopeShape } from '../../../../audio/player/envelope-shape';
import { PORTS } from '../../../../audio/player/limits';
import { type Owner, ownersFor } from '../../../../audio/player/slots';
import { steady, type VibratoSettings } from '../../../../audio/player/sweep';
import { TAPS } from '../../../../audio/synth/kernels';
import type { FontInstrument } from '../../rom/font-reader';
import type { Font } from '../library';
import { channelActions } from './channel-actions';
import { Layer } from './layer';
import { DEFAULT_ENVELOPE, DEFAULT_RELEASE, type Patch } from './patch';
import type { Sequence } from './sequence';
import { LAYERS, NO_SIGNAL, OnMute } from './shared-actions';
import { ZeldaScript } from './stage';

const { fround } = Math;

/**
 * What Majora's Mask keeps for a sound effect at the listener's own position: volume and frequency as the
 * float 1, no reverb, a centred pan, and no filter or surround effect.
 */
const SFX_STATE = [0x3f, 0x80, 0, 0, 0x3f, 0x80, 0, 0, 0, 64, 0, 0, 0, 0xff, 0, 0];

/** A script that sets up a sound and starts up to four layers. Its settings outlast a restart. */
export class Channel extends ZeldaScript {
  readonly layers = new Array<Layer | undefined>(LAYERS).fill(undefined);
  readonly ports = new Int8Array(PORTS).fill(NO_SIGNAL);
  readonly sfxState = Int8Array.from(SFX_STATE);
  /** The 16-bit register. */
  pointer = 0;
  table: number | undefined;
  frozen = false;
  muted = false;
  muteFlags = 0;
  readsLargeNotes = false;

  /** Without `initchan` it is the first font, which the games always hold. */
  fontIndex: number | undefined = 0;
  patch: Patch | undefined;
  envelope: EnvelopeShape = DEFAULT_ENVELOPE;
  release = DEFAULT_RELEASE;
  sustain = 0;
  transposition = 0;
  bend = 1;
  /** How often the bend was set in a way that notes which are already held take up. */
  bends = 0;
  readonly vibrato: VibratoSettings = { rate: steady(2048), depth: steady(0), delay: 0 };
  volume = 1;
  volumeScale = 1;
  pan = 64;
  panWeight = 128;
  reverb = 0;
  reverbIndex = 0;
  wide = false;
  stereo = 0;
  gain = 0;
  /** Where the filter's coefficients are in the sequence, and a way to read what is there by then. */
  filter: { address: number; taps: () => Int16Array } | undefined;
  combSize = 0;
  combGain = 0;
  sampleBook = 0;
  sampleStart = 0;
  randomVelocity = 0;
  randomGate = 0;
  voicePolicy = 0;
  priority = 3;
  releasedPriority = 1;

  constructor(
    readonly sequence: Sequence,
    readonly index: number,
  ) {
    super(sequence.stage, sequence.memory, 'channel');
  }

  get title(): string {
    return `channel ${this.index}`;
  }

  get font(): Font | undefined {
    return this.fontIndex === undefined ? undefined : this.stage.library.font(this.fontIndex);
  }

  /** The share of the amplitude that the sequence and the channel leave to a note. */
  get amplitude(): number {
    const { volume, mutedVolume } = this.sequence;
    const softened = this.whileMuted(OnMute.soften) ? mutedVolume : 1;
    const root = fround(fround(fround(this.volume * this.volumeScale) * volume) * softened);
    return fround(root * root);
  }

  /** Whose voices its notes may take. */
  get voiceOwners(): Owner[] {
    return ownersFor(this.voicePolicy, this, this.sequence);
  }

  whileMuted(flags: number): boolean {
    return this.sequence.muted && (this.muteFlags & flags) !== 0;
  }

  override start(address: number): void {
    this.closeLayers();
    super.start(address);
  }

  close(): void {
    this.closeLayers();
    this.stage.pool.reserve(this, 0);
    this.running = false;
  }

  tick(): void {
    if (!this.running) return;
    if (!this.frozen) {
      if (this.whileMuted(OnMute.haltScript)) return;
      if (this.due()) this.run();
    }
    for (const layer of this.layers) layer?.tick();
  }

  startLayer(index: number, address: number): void {
    const previous = this.layers[index];
    previous?.close();
    this.layers[index] = new Layer(this, index, this.checkedAddress(address), previous);
  }

  closeLayer(index: number): void {
    this.layers[index]?.close();
    this.layers[index] = undefined;
  }

  /** An instrument of the present font, with a warning at the instruction of `script` if there is none. */
  findInstrument(id: number, script: ZeldaScript): { font: Font; instrument: FontInstrument } | undefined {
    const { font } = this;
    const instrument = font?.instruments[id];
    if (font && instrument) return { font, instrument };
    this.reportMissing(`instrument ${id}`, script);
    return undefined;
  }

  reportMissing(what: string, script: ZeldaScript): void {
    const holder = this.font?.path ?? `${this.title} has no font, so it`;
    script.report('warning', 'play-missing', `${holder} has no ${what}`);
  }

  setBend(ratio: number): void {
    this.bend = ratio;
    this.bends++;
  }

  loadFilter(address: number): void {
    const { memory, at } = this;
    memory.check(address, 2 * TAPS, 'needs a filter', at);
    const reused = new Int16Array(TAPS);
    const taps = () => {
      for (let i = 0; i < TAPS; i++) reused[i] = memory.u16(address + 2 * i, at);
      return reused;
    };
    this.filter = { address, taps };
  }

  protected perform(name: string, values: number[]): void {
    channelActions[name](this, values);
  }

  private closeLayers(): void {
    for (let index = 0; index < LAYERS; index++) this.closeLayer(index);
  }
}
