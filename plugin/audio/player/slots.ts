/** The sequence or channel that reserved a slot; `undefined` for one that anybody may take. */
export type Owner = object | undefined;

/** A `yielding` slot's voice is being cut off for another note. */
const STATES = ['free', 'fading', 'yielding', 'held'] as const;
type State = (typeof STATES)[number];

/** Room for one voice, as the queues see it. */
export interface Listed {
  state: State;
  /** Its place among the slots in the same state. Other things being equal, the highest is taken first. */
  rank: number;
  priority: number;
  owner: Owner;
}

/** The bits of a channel's policy for taking voices. With `reuse`, a layer takes over its own last voice. */
export const Policy = { reuse: 1, ownChannel: 2, ownSequence: 4, shared: 8 } as const;

/** Whose slots a channel may take, the preferred first. */
export function ownersFor(policy: number, channel: object, sequence: object): Owner[] {
  if (policy & Policy.ownChannel) return [channel];
  if (policy & Policy.ownSequence) return [channel, sequence];
  return policy & Policy.shared ? [undefined] : [channel, sequence, undefined];
}

/** The queues in which an engine keeps its few voices: one for each owner and state. */
export class Slots<Slot extends Listed> {
  protected readonly slots: Slot[];
  private moves: number;

  constructor(size: number, make: (listed: Listed) => Slot) {
    this.moves = size;
    this.slots = Array.from({ length: size }, (_, rank) =>
      make({ state: 'free', rank, priority: 0, owner: undefined }),
    );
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

  protected takeNext(slot: Slot, state: State): void {
    slot.state = state;
    slot.rank = ++this.moves;
  }

  protected takeLast(slot: Slot, state: State): void {
    slot.state = state;
    slot.rank = -++this.moves;
  }

  /** The first in line of an owner's slots in a state. With `below`, the lowest priority under that comes first. */
  protected first(owner: Owner, state: State, below?: number): Slot | undefined {
    let best: Slot | undefined;
    for (const slot of this.slots) {
      if (slot.state !== state || slot.owner !== owner || slot.priority >= (below ?? Infinity)) continue;
      const lead =
        best && ((below === undefined ? 0 : best.priority - slot.priority) || slot.rank - best.rank);
      if (lead === undefined || lead > 0) best = slot;
    }
    return best;
  }
}
