import type { EnvelopeShape } from '../../../../audio/player/envelope-shape';
import type { NoteRecord } from '../../../../audio/player/player';
import type { Instrument, Sound } from '../bank-reader';
import type { Glide } from '../voices/modulation';
import type { Slot } from '../voices/pool';
import { Tone } from '../voices/voice';
import type { Channel } from './channel';
import { chooseSound, type Portamento, SINGLE_GLIDES } from './choose-sound';
import { layerActions } from './layer-actions';
import { OnMute } from './shared-actions';
import { Sm64Script } from './stage';

/** What a layer starts with. */
const FRESH = {
  instrument: undefined,
  release: 0,
  transposition: 0,
  portamento: undefined,
  legato: false,
  pan: 0.5,
  keepsPan: false,
  velocity: 0,
  gate: 128,
  slot: undefined,
  holdsVoice: false,
};

/** A script that plays one note at a time. */
export class Layer extends Sm64Script {
  index = 0;
  /** These three replace the channel's. The envelope counts only while `release` is not 0. */
  instrument: Instrument | undefined;
  envelope: EnvelopeShape;
  release = 0;
  transposition = 0;
  portamento: Portamento | undefined;
  legato = false;
  /** From 0 to 1. */
  pan = 0.5;
  keepsPan = false;

  /** What a note leaves out, it takes from these. */
  velocity = 0;
  gate = 0;
  lastLength = 0;
  shortLength = 0;

  /** The last note: what it plays, or the number of its built-in wave, and how fast. */
  note: NoteRecord | undefined;
  sound: Sound | number = 0;
  speed = 0;
  glide: Glide = { extent: 0, pace: 0 };
  /** The last note with the channel's settings applied. */
  readonly tone = new Tone();

  /** The slot that it has or waits for. It is not told when the slot's sample ends. */
  slot: Slot | undefined;
  holdsVoice = false;
  /** How many ticks before the next instruction the note is released. */
  private silentTicks = 0;

  constructor(public channel: Channel) {
    super(channel.stage, channel.memory, 'layer');
    this.envelope = channel.envelope;
  }

  get title(): string {
    return `layer ${this.index} of ${this.channel.title}`;
  }

  protected override get largeNotes(): boolean {
    return this.channel.readsLargeNotes;
  }

  begin(channel: Channel, index: number, address: number): void {
    this.letGo();
    Object.assign(this, FRESH, { channel, index });
    this.start(address);
  }

  restsFor(ticks: number): boolean {
    return !this.running || this.countdown - Math.max(0, this.silentTicks) > ticks;
  }

  tick(): void {
    if (!this.running) return;
    if (!this.due()) {
      if (this.countdown <= this.silentTicks) this.rest(this.countdown);
      return;
    }
    if (!this.legato) this.letGo();
    if (this.portamento && SINGLE_GLIDES.includes(this.portamento.mode)) this.portamento = undefined;
    this.run();
  }

  close(): void {
    this.letGo();
    this.running = false;
  }

  letGo(): void {
    if (this.note) this.note.end ??= this.stage.update;
    this.stage.pool.release(this, false);
  }

  rest(ticks: number): void {
    this.letGo();
    this.silentTicks = 0;
    this.wait(ticks);
  }

  /** Plays a note and waits. */
  play(pitch: number, length: number): void {
    const { channel, stage } = this;
    const choice = channel.whileMuted(OnMute.stopNotes) ? undefined : chooseSound(this, pitch, length);
    if (!choice) return this.rest(length);
    this.silentTicks = (this.gate * length) >> 8;
    this.wait(length);

    // Drums and waves slur from anything, and go on in the sample that was playing.
    const { kind, font, program, key, slide, sound, speed } = choice;
    const held = this.legato && this.slot !== undefined && this.holdsVoice;
    const slurred = held && (kind !== 'instrument' || sound === this.sound);
    if (held && !slurred) this.letGo();
    if (this.note) this.note.end ??= stage.update;
    this.sound = sound;
    this.speed = speed;
    this.note = {
      kind,
      font,
      program,
      key,
      slide,
      channel: channel.index,
      layer: this.index,
      bend: 1,
      velocity: Math.min(1, (this.velocity / 127) ** 2),
      pan: Math.min(127, Math.round(channel.panOf(this) * 128)),
      slurred,
      start: stage.update,
      end: undefined,
      // After its sample has ended, a legato phrase is silent, but not for lack of a voice.
      voiced: slurred,
    };
    if (slurred) stage.pool.slur(this);
    else stage.pool.play(this);
    stage.onNote?.(this.note);
  }

  protected perform(name: string, values: number[]): void {
    this.act<Layer>(layerActions, name, values);
  }
}
