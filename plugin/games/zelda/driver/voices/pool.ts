import { type Listed, type Owner, Slots } from '../../../../audio/player/slots';
import { Filter } from '../../../../audio/synth/filters';
import type { Clock } from '../clock';
import type { Quirks } from '../quirks';
import type { Note } from './note';
import { Voice } from './voice';

interface Slot extends Listed {
  voice: Voice | undefined;
  /** The note that starts once the voice has faded, unless it is over by then. */
  heir: Note | undefined;
  filter: Filter;
}

export interface Claim {
  priority: number;
  /** Whose slots it may take, the preferred first. */
  owners: readonly Owner[];
  /** A note whose fading voice it takes before any other. */
  replaces?: Note;
}

export interface Release {
  fall: number;
  sustain: number;
  priority: number;
}

/** What a voice that muting has cut is left with. */
const MUTED_PRIORITY = 1;

/** The engine's few voices, and its rules for who gets one. */
export class VoicePool extends Slots<Slot> {
  constructor(
    size: number,
    private readonly clock: Clock,
    private readonly quirks: Quirks,
  ) {
    super(size, (listed) => ({
      ...listed,
      voice: undefined,
      heir: undefined,
      filter: new Filter(),
    }));
  }

  /** Starts a note now, or once another has made room, or never. */
  play(note: Note, claim: Claim): void {
    const own =
      claim.replaces &&
      this.slots.find(({ voice, heir }) => voice?.note === claim.replaces && !voice?.held && !heir);
    const slot = own ?? this.choose(claim);
    if (!slot) return;
    slot.priority = claim.priority;
    if (!slot.voice) {
      slot.voice = new Voice(note, this.clock, slot.filter, false);
      return this.takeLast(slot, 'held');
    }
    slot.heir = note;
    if (slot.state === 'yielding' && !own) return;
    slot.voice.cut();
    this.takeNext(slot, 'yielding');
  }

  /** Hands the voice of `from` on to `to`. It fails when `from` no longer holds one. */
  slur(from: Note, to: Note): boolean {
    const voice = this.slots.find((slot) => slot.voice?.note === from)?.voice;
    if (!voice?.held) return false;
    voice.slurTo(to);
    return true;
  }

  release(note: Note, { fall, sustain, priority }: Release): void {
    for (const slot of this.slots) {
      if (slot.heir === note) slot.heir = undefined;
      if (slot.voice?.note !== note || !slot.voice.held) continue;
      slot.voice.release(fall, sustain);
      slot.priority = priority;
      this.takeLast(slot, 'fading');
    }
  }

  /** Moves every voice on, and returns them in the order of their slots. `part` counts the updates of the frame. */
  update(part: number): Voice[] {
    const sounding: Voice[] = [];
    for (const slot of this.slots) {
      if (slot.voice?.finished) this.vacate(slot, slot.voice);
      if (!slot.voice) continue;
      sounding.push(slot.voice);
      if (!slot.voice.update(part)) continue;
      slot.priority = MUTED_PRIORITY;
      this.takeLast(slot, 'fading');
    }
    return sounding;
  }

  private vacate(slot: Slot, { note, held }: Voice): void {
    note.spent = held;
    slot.voice = slot.heir && new Voice(slot.heir, this.clock, slot.filter, true);
    slot.heir = undefined;
    slot.priority = slot.voice?.attack.priority ?? 0;
    // So among equal priorities, a note that itself took a voice is the first to lose it.
    this.takeNext(slot, slot.voice ? 'held' : 'free');
  }

  private choose({ priority, owners }: Claim): Slot | undefined {
    const search = (find: (owner: Owner) => Slot | undefined) =>
      owners.reduce<Slot | undefined>((found, owner) => found ?? find(owner), undefined);
    const inUse = (owner: Owner) => {
      const [yielding, held] = [this.first(owner, 'yielding', priority), this.first(owner, 'held', priority)];
      return held && (!yielding || held.priority < yielding.priority) ? held : yielding;
    };
    return (
      search((owner) => this.first(owner, 'free')) ??
      search((owner) => this.first(owner, 'fading', this.quirks.takesAnyReleased ? undefined : priority)) ??
      search(inUse)
    );
  }
}
