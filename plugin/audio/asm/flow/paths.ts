import type { Target } from '../instructions/types';
import { either, type ChannelState } from './channel-state';
import { keyOf, type Context } from './context';
import { LEAST_STEPS, MOST_STEPS, STEPS_PER_BYTE, STEPS_PER_PATH } from './limits';

/** A table that a script indexes. Nothing says how long it is, so it is read an entry at a time. */
export interface Table {
  address: number;
  /** What the entries point at. */
  holds: Exclude<Target, 'same'>;
  /** Where they point at further tables, what those hold. */
  inner?: Table['holds'];
  /** The state in which the code at its entries starts. */
  context: Context;
  /** The entries taken so far. */
  count: number;
}

/** The work that a walk has left. It takes nothing twice, and keeps the budget. */
export class Paths {
  readonly queue: [number, Context][] = [];
  readonly tables: Table[] = [];
  steps: number;
  private readonly seen = new Set<string>();
  /** By a place in the sequence's own script, what is known of the channels on all paths to it. */
  private readonly joined = new Map<string, Context['channels']>();

  constructor(size: number) {
    this.steps = Math.min(LEAST_STEPS + size * STEPS_PER_BYTE, MOST_STEPS);
  }

  /** Notes that the walk has been at an offset in this state, and returns whether that is the first time. */
  visit(offset: number, context: Context): boolean {
    this.steps -= STEPS_PER_PATH;
    return this.steps > 0 && this.isNew(`${offset} ${keyOf(context)}`);
  }

  fork(offset: number, context: Context): void {
    const path = { ...context };
    if (path.section === 'sequence') path.channels = this.join(`${offset} ${path.stack}`, path.channels);
    if (this.visit(offset, path)) (path.run?.paths ?? this.queue).push([offset, path]);
  }

  addTable(address: number, holds: Table['holds'], context: Context, nested = false): void {
    if (Number.isNaN(address) || !this.isNew(`${address} ${holds} ${nested} ${keyOf(context)}`)) return;
    const kinds = nested ? ({ holds: 'table', inner: holds } as const) : { holds };
    this.tables.push({ address, ...kinds, context, count: 0 });
  }

  /** Kept apart, the states of sixteen channels would double the paths at each branch. */
  private join(place: string, channels: readonly ChannelState[]): readonly ChannelState[] {
    const earlier = this.joined.get(place);
    const all = channels.map((channel, number) => either(earlier?.[number], channel));
    this.joined.set(place, all);
    return all;
  }

  private isNew(key: string): boolean {
    return this.seen.size < this.seen.add(key).size;
  }
}
