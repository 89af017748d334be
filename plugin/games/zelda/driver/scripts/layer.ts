import { clamp } from '../../../../audio/player/curves';
import type { EnvelopeShape } from '../../../../audio/player/envelope-shape';
import { Policy } from '../../../../audio/player/slots';
import type { FontSound } from '../../rom/font-reader';
import { releaseSlope } from '../voices/envelope';
import type { Note } from '../voices/note';
import type { Channel } from './channel';
import { layerActions } from './layer-actions';
import { makeNote } from './make-note';
import type { Patch } from './patch';
import { OnMute } from './shared-actions';
import { ZeldaScript } from './stage';

export interface Portamento {
  /** 1 and 3 glide from `key` to the note, 2 and 4 the other way, and 5 from each note to the next. */
  mode: number;
  key: number;
  time: number;
  /** Whether `time` is in 256ths of the note's length. */
  relative: boolean;
}

/** The modes up to this one apply to a single note. */
const LAST_SINGLE_GLIDE = 2;

/** A script that plays one note at a time. */
export class Layer extends ZeldaScript {
  /** These three replace the channel's. The envelope counts only while `release` is not 0. */
  patch: Patch | undefined;
  envelope: EnvelopeShape;
  release = 0;
  transposition = 0;
  bend = 1;
  portamento: Portamento | undefined;
  legato = false;
  pan = 64;
  keepsPan = false;
  stereo = 0;
  /** The `unk_F0` bits that are cleared. */
  detached = 0;
  /** The channel's reverb when the layer began. */
  readonly reverb: number;

  /** What a note leaves out, it takes from these. */
  velocity = 0;
  gate = 128;
  lastLength = 0;
  shortLength = 0;

  /** The last note, and the sample that it played. */
  private note: Note | undefined;
  private sound: FontSound | undefined;
  /** How many ticks before the next instruction the note is released. */
  private silentTicks = 0;
  /** A legato phrase whose sample has run out stays silent up to its next rest. */
  private spent = false;

  constructor(
    readonly channel: Channel,
    readonly index: number,
    address: number,
    previous: Layer | undefined,
  ) {
    super(channel.stage, channel.memory, 'layer');
    this.envelope = channel.envelope;
    this.reverb = channel.reverb;
    if (previous) {
      const { velocity, lastLength, shortLength } = previous;
      Object.assign(this, { velocity, lastLength, shortLength });
    }
    this.start(address);
  }

  get title(): string {
    return `layer ${this.index} of ${this.channel.title}`;
  }

  protected override get largeNotes(): boolean {
    return this.channel.readsLargeNotes;
  }

  tick(): void {
    if (!this.running) return;
    if (this.note?.spent) {
      this.spent = true;
      this.note.spent = false;
    }
    if (!this.due()) {
      if (this.countdown <= this.silentTicks) this.letGo();
      return;
    }
    if (!this.legato) this.letGo();
    if (this.portamento && this.portamento.mode <= LAST_SINGLE_GLIDE) this.portamento = undefined;
    this.run();
  }

  close(): void {
    this.letGo();
    this.running = false;
  }

  endLegato(): void {
    this.letGo();
    this.spent = false;
  }

  /** Plays a note and waits. With a length of 0 it waits as long as the sample takes. */
  play(key: number, length: number): void {
    const { channel } = this;
    const skipped = channel.muted || channel.whileMuted(OnMute.cutNotes | OnMute.skipNotes);
    const made = skipped ? undefined : makeNote(this, key, length);
    this.silentTicks = this.gateTicks(length);
    this.wait(made?.length ?? length);
    if (!made) return this.letGo();
    if (this.legato && this.spent) return this.letGo();

    const { note, sound } = made;
    const previous = this.note;
    // Drums and effects slur even from one sample to another, and go on in the first.
    const slurs = this.legato && (note.kind !== 'instrument' || sound === this.sound);
    if (slurs && previous && this.stage.pool.slur(previous, note)) {
      previous.end = this.stage.update;
    } else {
      this.letGo();
      const replaces = channel.voicePolicy & Policy.reuse ? previous : undefined;
      this.stage.pool.play(note, { priority: channel.priority, owners: channel.voiceOwners, replaces });
    }
    this.note = note;
    this.sound = sound;
    this.stage.onNote?.(note);
  }

  protected perform(name: string, values: number[]): void {
    layerActions[name](this, values);
  }

  private letGo(): void {
    const { note, channel } = this;
    if (!note || note.end !== undefined) return;
    note.end = this.stage.update;
    const fall = releaseSlope(this.release || channel.release, this.stage.clock.updatesPerFrame);
    this.stage.pool.release(note, { fall, sustain: channel.sustain, priority: channel.releasedPriority });
  }

  private gateTicks(length: number): number {
    const ticks = (this.gate * length) >> 8;
    // The games vary the gate by the amount that was meant for the velocity.
    const { randomGate, randomVelocity: percent } = this.channel;
    if (randomGate === 0) return ticks;
    if (percent === 0) {
      const message = `${this.channel.title} has \`randgate\` without \`randvel\`, so the game divides by zero here`;
      this.report('warning', 'play-random-gate', message);
      return ticks;
    }
    const dice = this.stage.random.current;
    const change = Math.trunc((ticks * (dice % percent)) / 100);
    return clamp(dice & 0x4000 ? ticks - change : ticks + change, 0, length);
  }
}
