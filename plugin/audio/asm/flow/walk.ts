import { strideOf, type Decoded } from '../instructions/decode';
import type { Dialect } from '../instructions/dialect';
import { isCode, type Target } from '../instructions/types';
import { UNKNOWN } from './channel-state';
import { detached, type Context, type LayerStart, type Load } from './context';
import { inertSizes } from './inert';
import { CHANNELS, MOST_TABLE_ENTRIES, STACK_DEPTH } from './limits';
import { Paths, type Table } from './paths';
import { applySetting, forgetSound, setChannel } from './settings';
import { Starts } from './starts';

export type { Table };

export interface Visitor {
  /** Called for each path through an instruction, with the context as the instruction leaves it. */
  instruction(offset: number, decoded: Decoded, context: Context): void;
  /** Called instead for most notes, waits and the like, which the walk has no need to decode. */
  inert(offset: number, context: Context): void;
  /** Where the table's next entry, which lies at `offset`, leads; undefined if the table has ended. */
  entry(table: Table, offset: number): number | undefined;
  /** Called where a path meets bytes that are no code of its section, or leaves the sequence. */
  lost?(offset: number, context: Context): void;
}

/** A script that loads without ever waiting would have a new state on each lap. */
const MOST_LOADS = 2 * CHANNELS;
const LAYER = 1;
const BUFFER = 2;
/** From `next`: the path goes on, but as paths of its own. */
const FORKED = -1;

/**
 * Follows every path through a sequence without running it: each branch both ways, and each loop until a
 * lap changes nothing. It does not count ticks, so it knows the order of things only within one script.
 */
export class Walk {
  /** The bytes that the sequence overwrites as it plays. */
  readonly overwritten = new Set<number>();
  private readonly paths: Paths;
  private readonly starts: Starts;
  /** Marks where layers start, and the buffers into which other sequences are loaded. */
  private readonly marks: Uint8Array;
  /** By the offset of an address operand, the table whose entries are stored over it. */
  private readonly stored = new Map<number, number>();

  /** The settings of instructions that hold a byte of `distrusted` count as unknown. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly dialect: Dialect,
    private readonly visitor: Visitor,
    private readonly distrusted?: ReadonlySet<number>,
  ) {
    this.paths = new Paths(bytes.length);
    this.starts = new Starts(this.paths, (list) => this.drain(list));
    this.marks = new Uint8Array(bytes.length);
  }

  /** Whether it ran out of steps, and left paths unwalked. */
  get isExhausted(): boolean {
    return this.paths.steps <= 0;
  }

  get layerStarts(): Iterable<LayerStart> {
    return this.starts.layers.values();
  }

  /** Walks all that can be reached from `offset` and has not been walked yet. */
  from(offset: number, context: Context): void {
    const { paths } = this;
    paths.fork(offset, context);
    this.drain(paths.queue);
    // Tables take turns, so that each one runs into the code that the others lead to, and stops there.
    for (const table of paths.tables) {
      const target = this.visitor.entry(table, table.address + 2 * table.count);
      if (target === undefined || paths.steps-- <= 0) continue;
      if (table.inner) paths.addTable(target, table.inner, table.context);
      else if (isCode(table.holds)) paths.fork(target, table.context);
      this.drain(paths.queue);
      if (++table.count < MOST_TABLE_ENTRIES) paths.tables.push(table);
    }
    paths.tables.length = 0;
  }

  private drain(list: [number, Context][]): void {
    for (const [offset, context] of list) this.follow(offset, context);
    list.length = 0;
  }

  private follow(start: number, context: Context): void {
    const { bytes, visitor, marks, paths } = this;
    const { decoder } = this.dialect;
    const { section } = context;
    // Only layers read notes, and they cannot change how.
    const largeNotes = section === 'layer' && context.channel.largeNotes;
    const inert = inertSizes(decoder, section, largeNotes);
    // The code that runs in a buffer is not in these bytes. And a channel that lacks its `end`, as one of
    // Ocarina of Time's sound effects does, runs into a layer's code, which means nothing as a channel's.
    const mostMark = section === 'layer' ? LAYER : 0;
    let offset = start;
    while (paths.steps-- > 0) {
      if (marks[offset] > mostMark) {
        if (marks[offset] === LAYER) visitor.lost?.(offset, context);
        break;
      }
      const maySkip = context.isSettled && !context.layer.legato;
      const size = maySkip ? inert[(bytes[offset] << 1) | (bytes[offset + 1] >> 7)] : 0;
      if (size > 0 && offset + size <= bytes.length) {
        visitor.inert(offset, context);
        offset += size;
        continue;
      }
      const decoded = decoder.decode(bytes, offset, section, largeNotes);
      if (!decoded) {
        visitor.lost?.(offset, context);
        break;
      }
      this.apply(offset, decoded, context);
      visitor.instruction(offset, decoded, context);
      const next = this.next(offset + strideOf(decoded), decoded, context);
      if (next === FORKED) return;
      if (next === undefined) break;
      offset = next;
    }
    this.starts.settle(context, offset);
  }

  private apply(offset: number, decoded: Decoded, context: Context): void {
    const { instruction, values, size } = decoded;
    const { effect, operands } = instruction;
    const isKnown = !isTouched(offset, size, this.distrusted);
    applySetting(
      context,
      isKnown ? decoded : { ...decoded, values: values.map(() => UNKNOWN) },
      this.dialect,
    );
    // The engine goes straight on after a wait of 0, unless the length is part of the opcode.
    const waits = effect === 'wait' && (values[0] !== 0 || operands[0].type === 'inline');
    if (waits || context.loads.length > MOST_LOADS) this.starts.settle(context, offset);

    const index = operands.findIndex(({ target }) => target !== undefined);
    const target = operands[index]?.target;
    const address = values[index];
    const source = target && (this.stored.get(offset + 1) ?? this.stored.get(offset + size - 2));
    if (target) this.refer(target, address, values[0], context);
    if (target && source !== undefined && effect !== 'table') {
      this.addTable(source, target === 'same' ? context.section : target, values[0], context);
    }

    const { table, nested, pointer } = context.channel;
    switch (effect) {
      case 'storePointer':
        if (!Number.isNaN(pointer)) this.stored.set(address, pointer);
        this.overwritten.add(address).add(address + 1);
        return;
      case 'storeByte':
        this.overwritten.add(address);
        return;
      case 'pointerFromTable':
        return setChannel(context, { pointer: address ?? (nested ? UNKNOWN : table) });
      case 'pointerUnknown':
        return setChannel(context, { pointer: UNKNOWN });
      case 'table':
        return setChannel(context, { table: source ?? address, nested: source !== undefined });
      case 'tableFromPointer':
        return setChannel(context, { table: pointer, nested: true });
      case 'tableLookup':
        if (!this.dialect.lookupJumps) return setChannel(context, { nested: true });
        return this.paths.addTable(table, 'channel', detached(context), nested);
      case 'layerFromTable':
        return load(context, { number: values[0], address: table, through: nested ? 'tables' : 'table' });
      case 'closeLayer':
        context.layers = context.layers.map((start, number) => (number === values[0] ? undefined : start));
    }
  }

  /** `number` is that of the channel or layer, where the address is one's. */
  private refer(target: Target, address: number, number: number, context: Context): void {
    if (target === 'buffer') this.marks[address] = BUFFER;
    if (target === 'layer') this.marks[address] ||= LAYER;
    if (target === 'channel' && context.section === 'channel') {
      this.paths.fork(address, this.starts.channelContext(context, number));
    } else if (target === 'channel' || target === 'layer') {
      load(context, { number, address });
    }
  }

  /** Takes the table whose entries are stored over an address operand. */
  private addTable(address: number, holds: Table['holds'], number: number, context: Context): void {
    if (holds === 'layer' && context.section === 'channel') {
      return load(context, { number, address, through: 'table' });
    }
    const isLoad = holds === 'channel' && number < CHANNELS;
    this.paths.addTable(
      address,
      holds,
      detached(isLoad ? this.starts.channelContext(context, number) : context),
    );
  }

  private callTable(after: number, { values }: Decoded, context: Context): void {
    const { section, channel } = context;
    if (section === 'sequence') this.starts.settle(context, after);
    const callee = detached(context);
    forgetSound(context);
    callee.caller = [after, { ...context, run: undefined }];
    if (section === 'sequence') this.paths.addTable(values[0], section, callee);
    else this.paths.addTable(channel.table, section, callee, channel.nested);
  }

  /** A table's code returns only if it has changed how notes are read. Its caller has allowed for the rest. */
  private returnFromTable(callee: Context, offset: number): void {
    if (!callee.caller) return;
    const [after, caller] = callee.caller;
    this.starts.settle(callee, offset);
    const notesOf = ({ channel, channels }: Context) =>
      [channel, ...channels].map((c) => c.largeNotes).join();
    if (notesOf(callee) === notesOf(caller)) return;
    const resumed = { ...caller, channel: callee.channel, channels: callee.channels };
    forgetSound(resumed);
    this.paths.fork(after, resumed);
  }

  /** Where this path goes on, if it does. Other ways out of the instruction become paths of their own. */
  private next(after: number, decoded: Decoded, context: Context): number | undefined {
    const { paths } = this;
    const { stack } = context;
    const { flow } = decoded.instruction;
    const [operand] = decoded.values;
    const top = stack[stack.length - 1];
    switch (flow) {
      case 'jump':
      case 'branch':
        paths.fork(operand, context);
        if (flow === 'branch') paths.fork(after, context);
        return FORKED;
      case 'call':
        if (stack.length >= STACK_DEPTH) paths.fork(operand, detached(context));
        if (stack.length >= STACK_DEPTH || this.marks[operand] === BUFFER) return after;
        context.stack = [...stack, after];
        return operand;
      case 'dyncall':
        this.callTable(after, decoded, context);
        return after;
      case 'loop':
        if (stack.length >= STACK_DEPTH) return after;
        context.stack = [...stack, operand === 1 ? UNKNOWN : ~after];
        paths.visit(after, context);
        return after;
      case 'loopend':
      case 'break':
        if (flow === 'loopend' && top < 0) paths.fork(~top, context);
        context.stack = stack.slice(0, -1);
        return after;
      case 'end':
        context.stack = stack.slice(0, -1);
        // To the engine a loop that is still open is a call, which returns to the start of the body.
        if (stack.length > 0) return top < 0 ? ~top : Number.isNaN(top) ? undefined : top;
        // A channel's layers end with it, so what it has changed since its last wait does not reach them.
        context.layers = [];
        this.returnFromTable(context, after);
        return undefined;
      case 'stop':
        return undefined;
      default:
        return after;
    }
  }
}

function load(context: Context, script: Load): void {
  context.loads = [...context.loads, script];
  context.isSettled = false;
}

/** Whether any of `size` bytes at `offset` is in the set. */
export function isTouched(offset: number, size: number, offsets?: ReadonlySet<number>): boolean {
  if (!offsets) return false;
  for (let at = offset; at < offset + size; at++) if (offsets.has(at)) return true;
  return false;
}
