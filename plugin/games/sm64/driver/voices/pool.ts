import { type Listed, type Owner, ownersFor, Policy, Slots } from '../../../../audio/player/slots';
import type { Layer } from '../scripts/layer';
import { OnMute } from '../scripts/shared-actions';
import type { Stage } from '../scripts/stage';
import { Tone, Voice } from './voice';

/** That of a note which no layer holds any more. */
const RELEASED = 1;
export const LOWEST_PRIORITY = RELEASED + 1;
/** What a level loses in each update, for each unit of a release rate. */
export const FALL_PER_RATE = 24;
const FULL_LEVEL = 0x8000;

export interface Slot extends Listed {
  voice: Voice | undefined;
  /** The layer that plays it, the one that released it, and the one that gets it once it has faded. */
  holder: Layer | undefined;
  former: Layer | undefined;
  heir: Layer | undefined;
  /** That of its last release. */
  tone: Tone;
  /** Where its last envelope stood. */
  level: number;
}

/** The engine's few voices, and its rules for who gets one. */
export class VoicePool extends Slots<Slot> {
  /** What fades a voice out within a frame. */
  private readonly quickFall: number;

  constructor({ setup }: Stage) {
    super(setup.voices, ({ state, rank, priority, owner }) => ({
      state,
      rank,
      priority,
      owner,
      voice: undefined,
      holder: undefined,
      former: undefined,
      heir: undefined,
      tone: new Tone(),
      level: 0,
    }));
    this.quickFall = Math.floor(FULL_LEVEL / setup.clock.updatesPerFrame);
  }

  /** Starts the layer's note now, or once another has made room, or never. */
  play(layer: Layer): void {
    const { channel } = layer;
    const own = channel.voicePolicy & Policy.reuse && layer.slot?.former === layer ? layer.slot : undefined;
    const slot =
      own ?? this.choose(ownersFor(channel.voicePolicy, channel, channel.sequence), channel.priority);
    layer.slot = slot;
    if (!slot) {
      layer.holdsVoice = false;
    } else if (!own && slot.state === 'free') {
      this.begin(slot, layer);
      this.takeLast(slot, 'held');
    } else {
      if (own) slot.owner = undefined;
      if (!own && slot.state === 'held') this.release(slot.holder, true);
      else this.cut(slot);
      slot.heir = layer;
      this.takeNext(slot, 'yielding');
    }
  }

  slur(layer: Layer): void {
    if (layer.slot?.holder === layer) layer.slot.voice?.slur(layer);
  }

  /** Lets a layer's note fade, at its own rate or `quickly`. */
  release(layer: Layer | undefined, quickly: boolean): void {
    const slot = layer?.slot;
    if (!slot) return;
    const { channel } = layer;
    if (channel.voicePolicy === 0) layer.slot = undefined;
    if (slot.heir === layer) slot.heir = undefined;
    if (slot.holder !== layer) return;
    layer.holdsVoice = false;
    slot.tone.copy(layer.tone, channel.reverb);
    slot.holder = undefined;
    slot.former = layer;
    if (quickly) return this.cut(slot);
    slot.priority = RELEASED;
    slot.voice?.envelope.release((layer.release || channel.release) * FALL_PER_RATE, channel.sustain);
    this.takeLast(slot, 'fading');
  }

  /** Moves every voice on by `count` samples, and returns them in the order of their slots. */
  update(part: number, count: number): Voice[] {
    for (const slot of this.slots) if (slot.holder) this.checkHolder(slot, slot.holder);
    const sounding: Voice[] = [];
    for (const slot of this.slots) {
      if (slot.voice) this.vacateIfOver(slot, slot.voice);
      const { voice } = slot;
      if (!voice) continue;
      const holder = slot.priority === RELEASED ? undefined : slot.holder;
      if (holder?.note) {
        holder.note.voiced = true;
        holder.tone.reverb = holder.channel.reverb;
      }
      voice.update(part, count, (holder ?? slot).tone, slot.holder);
      slot.level = voice.envelope.level;
      sounding.push(voice);
    }
    return sounding;
  }

  /** A free slot, else the one that has faded longest, else the oldest of the lowest priority up to `priority`. */
  private choose(owners: Owner[], priority: number): Slot | undefined {
    for (const state of ['free', 'fading', 'held'] as const) {
      for (const owner of owners) {
        const slot = this.first(owner, state, state === 'held' ? priority + 1 : undefined);
        if (slot) return slot;
      }
    }
    return undefined;
  }

  private begin(slot: Slot, layer: Layer): void {
    slot.voice = new Voice(layer, slot.level);
    slot.priority = layer.channel.priority;
    slot.holder = layer;
    slot.former = undefined;
    layer.slot = slot;
    layer.holdsVoice = true;
  }

  private cut(slot: Slot): void {
    slot.priority = RELEASED;
    slot.voice?.envelope.cut(this.quickFall);
  }

  /** The voice of a layer that has ended or is muted counts as free at once, although it still has to fade. */
  private checkHolder(slot: Slot, holder: Layer): void {
    const forsaken = !holder.running && slot.priority > RELEASED;
    if (!forsaken && !holder.channel.whileMuted(OnMute.haltScript | OnMute.stopNotes)) return;
    this.release(holder, true);
    slot.priority = RELEASED;
    this.takeLast(slot, 'free');
  }

  private vacateIfOver(slot: Slot, { ended, envelope }: Voice): void {
    const fadedOut = ended || (slot.priority === RELEASED && slot.level === 0);
    if (!fadedOut && (slot.priority === RELEASED || !envelope.done)) return;
    const heir = fadedOut ? slot.heir : undefined;
    slot.voice = slot.holder = slot.former = undefined;
    slot.priority = 0;
    if (heir) {
      slot.heir = undefined;
      this.begin(slot, heir);
    }
    // So among equal priorities, a note that itself took a voice is the first to lose it.
    this.takeNext(slot, heir ? 'held' : 'free');
  }
}
