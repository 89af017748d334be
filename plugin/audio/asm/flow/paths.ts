import type { Target } from '../instructions/types';
import { either, type ChannelState } from './channel-state';
import { keyOf, type Context, type LayerStart } from './context';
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

/**
 * The scripts that paths have brought to one place in one state. A path counts as new if it brings one more,
 * or lacks one that all had. To tell every combination apart would double the paths at each branch.
 */
interface Arrivals {
  scripts: Set<string | LayerStart>;
  /** A mask of the numbers of channels or layers. */
  alwaysLoaded: number;
}

/** The work that a walk has left. It takes nothing twice, and keeps the budget. */
export class Paths {
  readonly queue: [number, Context][] = [];
  readonly tables: Table[] = [];
  steps: number;
  private readonly arrivals = new Map<string, Arrivals>();
  private readonly seenTables = new Set<string>();
  /** By a place in the sequence's own script, what is known of the channels on all paths to it. */
  private readonly joined = new Map<string, Context['channels']>();

  constructor(size: number) {
    this.steps = Math.min(LEAST_STEPS + size * STEPS_PER_BYTE, MOST_STEPS);
  }

  /** Notes that the walk has been at an offset in this state, and returns whether that is news. */
  visit(offset: number, context: Context): boolean {
    this.steps -= STEPS_PER_PATH;
    if (this.steps <= 0) return false;
    const key = `${offset} ${keyOf(context)}`;
    const loaded = context.loads.reduce((mask, { number }) => mask | (1 << number), 0);
    const earlier = this.arrivals.get(key);
    const arrivals = earlier ?? { scripts: new Set(), alwaysLoaded: loaded };
    const { scripts, alwaysLoaded } = arrivals;
    const { size } = scripts;
    for (const { number, address } of context.loads) scripts.add(`${number} ${address}`);
    for (const start of context.layers) if (start) scripts.add(start);
    arrivals.alwaysLoaded &= loaded;
    this.arrivals.set(key, arrivals);
    return !earlier || scripts.size > size || arrivals.alwaysLoaded !== alwaysLoaded;
  }

  fork(offset: number, context: Context): void {
    const path = { ...context };
    if (path.section === 'sequence') path.channels = this.join(`${offset} ${path.stack}`, path.channels);
    if (this.visit(offset, path)) (path.run?.paths ?? this.queue).push([offset, path]);
  }

  addTable(address: number, holds: Table['holds'], context: Context, nested = false): void {
    const key = `${address} ${holds} ${nested} ${keyOf(context)}`;
    if (Number.isNaN(address) || this.seenTables.has(key)) return;
    this.seenTables.add(key);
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
}
