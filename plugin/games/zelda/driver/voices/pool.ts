import { Filter } from '../../../../audio/synth/filters';
import type { Clock } from '../clock';
import type { Quirks } from '../quirks';
import type { Note } from './note';
import { Voice } from './voice';

/** The sequence or channel that reserved a slot; `undefined` for one that anybody may take. */
export type Owner = object | undefined;

/** A `yielding` slot's voice is being cut off for another note. */
const STATES = ['free', 'fading', 'yielding', 'held'] as const;
type State = (typeof STATES)[number];

/** Room for one voice. */
interface Slot {
  state: State;
  /** Its place among the slots in the same state. Other things being equal, the highest is taken first. */
  rank: number;
  priority: number;
  owner: Owner;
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
export class VoicePool {
  private readonly slots: Slot[];
  private moves: number;

  constructor(
    size: number,
    private readonly clock: Clock,
    private readonly quirks: Quirks,
  ) {
    this.moves = size;
    this.slots = Array.from({ length: size }, (_, rank) => ({
      state: 'free',
      rank,
      priority: 0,
      owner: undefined,
      voice: undefined,
      heir: undefined,
      filter: new Filter(),
    }));
  }

  /** Sets `count` slots aside for `owner`, idle ones first, in place of those that it had. */
  reserve(owner: object, count: number): void {
    const handOver = (slots: Slot[], to: Owner) => {
      for (const slot of slots) {
        slot.owner = to;
        this.takeNext(slot, slot.state);
      }
    };
    const of = (holder: Owner) => this.slots.filter((slot) => slot.owner === holder);
    handOver(
      of(owner).sort((a, b) => a.rank - b.rank),
      undefined,
    );
    if (count === 0) return;
    const byIdleness = (a: Slot, b: Slot) =>
      STATES.indexOf(a.state) - STATES.indexOf(b.state) || b.rank - a.rank;
    handOver(of(undefined).sort(byIdleness).slice(0, count), owner);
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

  private takeNext(slot: Slot, state: State): void {
    slot.state = state;
    slot.rank = ++this.moves;
  }

  private takeLast(slot: Slot, state: State): void {
    slot.state = state;
    slot.rank = -++this.moves;
  }

  /** The first in line of an owner's slots in a state. With `below`, the lowest priority under that comes first. */
  private first(owner: Owner, state: State, below?: number): Slot | undefined {
    let best: Slot | undefined;
    for (const slot of this.slots) {
      if (slot.state !== state || slot.owner !== owner || slot.priority >= (below ?? Infinity)) continue;
      const lead =
        best && ((below === undefined ? 0 : best.priority - slot.priority) || slot.rank - best.rank);
      if (lead === undefined || lead > 0) best = slot;
    }
    return best;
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
