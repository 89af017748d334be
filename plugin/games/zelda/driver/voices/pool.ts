import type { GameName } from '../../../names';
import type { Note } from './note';
import { Voice } from './voice';

/** The sequence or channel that reserved a slot; `undefined` for one that anybody may take. */
export type Owner = object | undefined;

/** Room for one voice. */
interface Slot {
  voice: Voice | undefined;
  /** Set while the voice is being cut off for another note. */
  yielding: boolean;
  /** The note that starts once the voice has faded, unless it is over by then. */
  heir: Note | undefined;
  priority: number;
  /** When it last changed hands or was released. Lower is earlier. */
  since: number;
  owner: Owner;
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

const isFree = (slot: Slot) => !slot.voice;
const isFading = (slot: Slot) => slot.voice?.held === false && !slot.yielding;
const isInUse = (slot: Slot) => slot.voice?.held === true || slot.yielding;

const byAge = (a: Slot, b: Slot) => a.since - b.since;
const byPriority = (a: Slot, b: Slot) =>
  a.priority - b.priority || Number(b.yielding) - Number(a.yielding) || byAge(a, b);

/** The engine's few voices, and its rules for who gets one. */
export class VoicePool {
  /** The voices of the current update. */
  readonly sounding: Voice[] = [];
  private readonly slots: Slot[];
  private clock = 0;

  constructor(
    size: number,
    private readonly game: GameName,
  ) {
    this.slots = Array.from({ length: size }, () => ({
      voice: undefined,
      yielding: false,
      heir: undefined,
      priority: 0,
      since: 0,
      owner: undefined,
    }));
  }

  /** Sets `count` slots aside for `owner`, idle ones first, in place of those that it had. */
  reserve(owner: object, count: number): void {
    for (const slot of this.slots) if (slot.owner === owner) slot.owner = undefined;
    if (count === 0) return;
    const shared = this.slots.filter((slot) => slot.owner === undefined).sort(byAge);
    const ranked = [isFree, isFading, isInUse].flatMap((test) => shared.filter(test));
    for (const slot of ranked.slice(0, count)) slot.owner = owner;
  }

  /** Starts a note now, or once another has made room, or never. */
  play(note: Note, claim: Claim): void {
    const slot = this.choose(claim);
    if (!slot) return;
    slot.priority = claim.priority;
    slot.since = this.clock++;
    if (!slot.voice) {
      slot.voice = new Voice(note);
      return;
    }
    if (!slot.yielding) slot.voice.cut();
    slot.yielding = true;
    slot.heir = note;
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
      slot.since = this.clock++;
    }
  }

  update(): void {
    this.sounding.length = 0;
    for (const slot of this.slots) {
      if (slot.voice?.finished) {
        slot.voice.note.spent = slot.voice.held;
        slot.voice = slot.heir && new Voice(slot.heir, true);
        slot.heir = undefined;
        slot.yielding = false;
      }
      if (!slot.voice) continue;
      slot.voice.update();
      this.sounding.push(slot.voice);
    }
  }

  private choose({ priority, owners, replaces }: Claim): Slot | undefined {
    const best = (test: (slot: Slot) => boolean, order: (a: Slot, b: Slot) => number) => {
      for (const owner of owners) {
        const found = this.slots.filter((slot) => slot.owner === owner && test(slot));
        if (found.length > 0) return found.reduce((a, b) => (order(b, a) < 0 ? b : a));
      }
      return undefined;
    };
    const outranked = (test: (slot: Slot) => boolean) =>
      best((slot) => test(slot) && slot.priority < priority, byPriority);
    return (
      (replaces &&
        this.slots.find((slot) => slot.voice?.note === replaces && !slot.voice.held && !slot.heir)) ??
      best(isFree, byAge) ??
      // Ocarina of Time takes the oldest released note, whatever its priority.
      (this.game === 'oot' ? best(isFading, byAge) : outranked(isFading)) ??
      outranked(isInUse)
    );
  }
}
