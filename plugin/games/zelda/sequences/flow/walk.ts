import type { GameName } from '../../../names';
import { decodeInstruction, type Decoded } from '../../dialect/instructions/decode';
import { codeSections, type CodeSection, type Target } from '../../dialect/instructions/types';
import { applySetting, forgetSound, keyOf, spawn, UNKNOWN, type Context } from './context';
import { inertSizes } from './inert';
import {
  LEAST_STEPS,
  MOST_STEPS,
  MOST_TABLE_ENTRIES,
  STACK_DEPTH,
  STEPS_PER_BYTE,
  STEPS_PER_PATH,
} from './limits';

/** A table that a script indexes. Nothing says how long it is, so it is read an entry at a time. */
export interface Table {
  address: number;
  /** What the entries point at. */
  holds: Exclude<Target, 'same'>;
  /** Where they point at further tables, what those hold. */
  inner?: Table['holds'];
  /** The state of the script that reads it. */
  context: Context;
  /** The entries taken so far. */
  count: number;
}

export interface Visitor {
  /** Called for each path through an instruction, with the context as the instruction leaves it. */
  instruction(offset: number, decoded: Decoded, context: Context): void;
  /** Called instead for notes, waits and the like, which the walk has no need to decode. */
  inert(offset: number, context: Context): void;
  /** Where the table's next entry, which lies at `offset`, leads; undefined if the table has ended. */
  entry(table: Table, offset: number): number | undefined;
}

const WAITS = new Set(['delay', 'delay1', 'cdelay']);
const MOST_STARTING = 8;
const LAYER = 1;
const BUFFER = 2;

export function isCode(target: Target | undefined): target is CodeSection {
  return codeSections.includes(target as CodeSection);
}

/** The bytes from an instruction to the next. */
export function strideOf({ size, instruction }: Decoded): number {
  return size + (instruction.overread ?? 0);
}

/** Follows every path through a sequence without running it: each branch both ways, and each loop once. */
export class Walk {
  /** The bytes that the sequence overwrites as it plays. */
  readonly overwritten = new Set<number>();
  private readonly paths: [number, Context][] = [];
  private readonly tables: Table[] = [];
  private readonly seen = new Set<string>();
  /** Marks where layers start, and the buffers into which other sequences are loaded. */
  private readonly marks: Uint8Array;
  /** By the offset of an address operand, the table whose entries are stored over it. */
  private readonly stored = new Map<number, number>();
  private steps: number;

  /** The settings of instructions that hold a byte of `distrusted` count as unknown. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly game: GameName,
    private readonly visitor: Visitor,
    private readonly distrusted?: ReadonlySet<number>,
  ) {
    this.steps = Math.min(LEAST_STEPS + bytes.length * STEPS_PER_BYTE, MOST_STEPS);
    this.marks = new Uint8Array(bytes.length);
  }

  /** Walks all that can be reached from `offset` and has not been walked yet. */
  from(offset: number, context: Context): void {
    this.fork(offset, context);
    this.drain();
    // Tables take turns, so that each one runs into the code that the others lead to, and stops there.
    for (const table of this.tables) {
      const target = this.visitor.entry(table, table.address + 2 * table.count);
      if (target === undefined || this.steps-- <= 0) continue;
      if (table.inner) this.addTable(target, table.inner, table.context);
      else if (isCode(table.holds)) this.fork(target, spawn(table.context, table.holds));
      this.drain();
      if (++table.count < MOST_TABLE_ENTRIES) this.tables.push(table);
    }
    this.tables.length = 0;
  }

  private drain(): void {
    for (const [offset, context] of this.paths) {
      this.follow(offset, context);
      this.startLayers(context);
    }
    this.paths.length = 0;
  }

  private isNew(key: string): boolean {
    return this.seen.size < this.seen.add(key).size;
  }

  private fork(offset: number, context: Context): void {
    this.steps -= STEPS_PER_PATH;
    if (this.isNew(`${offset} ${keyOf(context)}`)) this.paths.push([offset, { ...context }]);
  }

  private addTable(address: number, holds: Table['holds'], context: Context, nested = false): void {
    if (Number.isNaN(address) || !this.isNew(`${address} ${holds} ${nested} ${keyOf(context)}`)) return;
    if (holds === 'layer') context.parent ??= { changed: false };
    const kinds = nested ? ({ holds: 'table', inner: holds } as const) : { holds };
    this.tables.push({ address, ...kinds, context: { ...context }, count: 0 });
  }

  private startLayers(context: Context): void {
    if (context.starting.length === 0) return;
    context.parent ??= { changed: false };
    for (const layer of context.starting) this.fork(layer, spawn(context, 'layer'));
    context.starting = [];
  }

  private follow(start: number, context: Context): void {
    const { bytes, game, visitor, marks } = this;
    const { section } = context;
    // Only layers read notes, and they cannot change how.
    const inert = inertSizes(section, game, section === 'layer' && context.largeNotes);
    // The code that runs in a buffer is not in these bytes. And a channel that lacks its `end`, as one of
    // Ocarina of Time's sound effects does, runs into a layer's code, which means nothing as a channel's.
    const mostMark = section === 'layer' ? LAYER : 0;
    let offset: number | undefined = start;
    while (offset !== undefined && marks[offset] <= mostMark && this.steps-- > 0) {
      // While layers are starting, the next wait matters.
      const size: number =
        context.starting.length > 0 ? 0 : inert[(bytes[offset] << 1) | (bytes[offset + 1] >> 7)];
      if (size > 0) {
        visitor.inert(offset, context);
        offset += size;
      } else {
        const decoded = decodeInstruction(bytes, offset, section, game, context.largeNotes);
        if (!decoded) return;
        this.apply(offset, decoded, context);
        visitor.instruction(offset, decoded, context);
        offset = this.next(offset + strideOf(decoded), decoded, context);
      }
    }
  }

  private apply(offset: number, decoded: Decoded, context: Context): void {
    const { instruction, values, size } = decoded;
    const known = isTouched(offset, size, this.distrusted) ? values.map(() => UNKNOWN) : values;
    applySetting(context, decoded, known);
    if (WAITS.has(instruction.name) || context.starting.length > MOST_STARTING) this.startLayers(context);

    const index = instruction.operands.findIndex(({ target }) => target !== undefined);
    const target = instruction.operands[index]?.target;
    const address = values[index];
    const source = target && (this.stored.get(offset + 1) ?? this.stored.get(offset + size - 2));
    if (target === 'channel') this.fork(address, spawn(context, target));
    if (target === 'layer') {
      context.starting = [...context.starting, address];
      this.marks[address] ||= LAYER;
    }
    if (target && source !== undefined && instruction.name !== 'dyntbl') {
      this.addTable(source, target === 'same' ? context.section : target, context);
    }

    // An instruction with no address is only seen here if inert.ts lists it.
    switch (instruction.name) {
      case 'stptrtoseq':
        if (!Number.isNaN(context.pointer)) this.stored.set(address, context.pointer);
        this.overwritten.add(address).add(address + 1);
        return;
      case 'stseq':
        this.overwritten.add(address);
        return;
      case 'ldseq':
        if (target === 'buffer') this.marks[address] = BUFFER;
        return;
      case 'ldseqtoptr':
        context.pointer = address;
        return;
      case 'dyntbltoptr':
        context.pointer = context.nested ? UNKNOWN : context.table;
        return;
      case 'ldptr':
      case 'ptradd':
      case 'randptr':
      case 'randtoptr':
        context.pointer = UNKNOWN;
        return;
      case 'dyntbl':
        context.table = source ?? address;
        context.nested = source !== undefined;
        return;
      case 'ptrtodyntbl':
        context.table = context.pointer;
        context.nested = true;
        return;
      case 'dyntbllookup':
        if (this.game === 'mm') this.addTable(context.table, 'channel', context, context.nested);
        else context.nested = true;
        return;
      case 'dynldlayer':
        return this.addTable(context.table, 'layer', context, context.nested);
      case 'dyncall':
        if (target) return this.addTable(address, 'sequence', context);
        this.addTable(context.table, 'channel', context, context.nested);
        return forgetSound(context);
    }
  }

  /** Where this path goes on, if it does. Other ways out of the instruction become paths of their own. */
  private next(after: number, { instruction, values }: Decoded, context: Context): number | undefined {
    const { stack } = context;
    switch (instruction.flow) {
      case 'jump':
      case 'branch':
        this.fork(values[0], context);
        if (instruction.flow === 'branch') this.fork(after, context);
        context.starting = [];
        return undefined;
      case 'call':
        if (stack.length >= STACK_DEPTH) this.fork(values[0], spawn(context, context.section));
        if (stack.length >= STACK_DEPTH || this.marks[values[0]] === BUFFER) return after;
        context.stack = [...stack, after];
        return values[0];
      case 'loop':
        if (stack.length < STACK_DEPTH) context.stack = [...stack, UNKNOWN];
        return after;
      case 'loopend':
      case 'break':
        context.stack = stack.slice(0, -1);
        return after;
      case 'end':
        context.stack = stack.slice(0, -1);
        return stack.at(-1);
      case 'stop':
        return undefined;
      default:
        return after;
    }
  }
}

/** Whether any of `size` bytes at `offset` is in the set. */
export function isTouched(offset: number, size: number, offsets?: ReadonlySet<number>): boolean {
  if (!offsets) return false;
  for (let at = offset; at < offset + size; at++) if (offsets.has(at)) return true;
  return false;
}
