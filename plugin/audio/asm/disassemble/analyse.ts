import { kitOf, kitSlot, newContext, type Context } from '../flow/context';
import { FRESH_CHANNEL, UNKNOWN } from '../flow/channel-state';
import { Walk, type Table, type Visitor } from '../flow/walk';
import { strideOf, type Decoded } from '../instructions/decode';
import type { Dialect } from '../instructions/dialect';
import { isCode, type CodeSection, type Target } from '../instructions/types';
import { Doubts } from './doubts';
import {
  envelopeSize,
  looksLikeCode,
  looksLikeEnvelope,
  mayHoldCode,
  POINT_SIZE,
  startsLayer,
} from './guess';
import { Layout, type DataItem } from './layout';

/** A table whose length is known from elsewhere. */
export interface KnownTable {
  offset: number;
  count: number;
  /** Each entry points this far past the start of its target. */
  addend: number;
  /** What the entries point at. */
  section: CodeSection | 'array' | 'table';
}

const FILTER_SIZE = 16;
const ENTRY: DataItem = { section: 'table', size: 2 };
const POINT: DataItem = { section: 'envelope', size: POINT_SIZE };
const TUNELESS = { font: 0, kit: undefined, slot: UNKNOWN };

/** Sorts the bytes of a sequence into items: first what its scripts reach, then guesses, then plain data. */
class Analysis implements Visitor {
  readonly layout: Layout;
  private readonly walk: Walk;
  /** How the code that was claimed last reads notes: the best guess for code that nothing reaches. */
  private largeNotes = true;
  /** Set while the walk is in code that the sequence reaches. A guess is no ground for a doubt. */
  private doubts: Doubts | undefined;

  constructor(
    bytes: Uint8Array,
    private readonly dialect: Dialect,
  ) {
    this.layout = new Layout(bytes);
    this.walk = new Walk(bytes, dialect, this);
  }

  run(tables: readonly KnownTable[]): void {
    const { layout } = this;
    layout.heads.add(0);
    const doubts = (this.doubts = new Doubts(layout));
    this.walk.from(0, newContext('sequence'));
    doubts.walked(this.walk);
    this.doubts = undefined;
    for (const table of tables) this.claimKnownTable(table);
    this.claimData();
    for (let offset = 0, section: CodeSection = 'sequence'; offset < layout.bytes.length;) {
      if (layout.isFree(offset) && !layout.data.has(offset)) this.guess(offset, section);
      const item = layout.items[offset];
      if (item?.decoded) section = item.section;
      offset = item ? offset + item.size : this.endOfUnknown(offset);
    }
    this.claimData();
    this.claimRest();
    doubts.laidOut();
  }

  inert(offset: number, context: Context): void {
    const { layout } = this;
    const { section, channel } = context;
    const known = layout.items[offset];
    const notes = known?.decoded?.instruction.notes;
    const isSame = known?.section === section && (!notes || (notes === 'large') === channel.largeNotes);
    if (isSame && !channel.isUnsure) return;
    const decoded = this.dialect.decoder.decode(layout.bytes, offset, section, channel.largeNotes);
    if (decoded) this.claimCode(offset, decoded, context);
  }

  lost(offset: number, context: Context): void {
    this.doubts?.lost(offset, context);
  }

  instruction(offset: number, decoded: Decoded, context: Context): void {
    const { instruction, values } = decoded;
    if (!this.claimCode(offset, decoded, context) || instruction.takesNumbers) return;
    instruction.operands.forEach(({ target }, index) => {
      if (target) this.refer(values[index], target, instruction.flow === 'call');
    });
  }

  private claimCode(offset: number, decoded: Decoded, context: Context): boolean {
    const { section, channel } = context;
    const { font } = channel;
    const kit = kitOf(context);
    const size = Math.min(strideOf(decoded), this.layout.bytes.length - offset);
    const sound = font === 0 && !kit ? TUNELESS : { font, kit, slot: kitSlot(context, decoded.values[0]) };
    const isClaimed = this.layout.claim(offset, { section, size, decoded, sound });
    if (isClaimed && decoded.instruction.notes) this.largeNotes = channel.largeNotes;
    this.doubts?.read(offset, decoded, context);
    return isClaimed;
  }

  entry(table: Table, offset: number): number | undefined {
    const { layout } = this;
    const hasRoom = (at: number) => layout.items[at] === ENTRY || layout.isFree(at, 2);
    const goesOn = (at: number) => hasRoom(at) && !layout.heads.has(at);
    const isLikely = (at: number) => this.mayHold(layout.u16(at), table);
    const address = layout.u16(offset);
    if (!(table.count === 0 ? hasRoom(offset) : goesOn(offset)) || address >= layout.bytes.length)
      return undefined;
    // One odd entry does not end a table that plainly goes on.
    if (!isLikely(offset) && ![offset + 2, offset + 4].every((at) => goesOn(at) && isLikely(at)))
      return undefined;
    layout.claim(offset, ENTRY);
    this.refer(address, table.holds, true);
    return address;
  }

  private mayHold(address: number, { holds, context }: Table): boolean {
    const { layout } = this;
    if (address === 0 || address >= layout.bytes.length) return false;
    if (holds === 'table') return layout.isFree(address) || layout.items[address] === ENTRY;
    if (!isCode(holds) || layout.data.get(address) === 'buffer') return true;
    return looksLikeCode(layout, address, holds, this.dialect.decoder, context.channel.largeNotes);
  }

  private refer(address: number, target: Target, isCalled: boolean): void {
    if (address < 0 || address >= this.layout.bytes.length) return;
    this.layout.referenced.add(address);
    if (target === 'same' ? isCalled : target !== 'any') this.layout.heads.add(address);
    if (target === 'same' || isCode(target)) return;
    if ((this.layout.data.get(address) ?? 'any') === 'any') this.layout.data.set(address, target);
  }

  private claimKnownTable({ offset, count, addend, section }: KnownTable): void {
    const { layout } = this;
    // A mod's sequence is not the one that these positions were written down for.
    if (!layout.referenced.has(offset)) return;
    for (let at = offset; at < Math.min(offset + 2 * count, layout.bytes.length); at += 2) {
      const address = layout.u16(at) - addend;
      if (!layout.claim(at, ENTRY)) continue;
      this.refer(address, section, true);
      if (isCode(section) && mayHoldCode(layout, address, section)) this.walkUnreached(address, section);
    }
  }

  private walkUnreached(offset: number, section: CodeSection, largeNotes = this.largeNotes): void {
    const channel = { ...FRESH_CHANNEL, largeNotes, font: UNKNOWN };
    const context = newContext(section, channel);
    this.walk.from(offset, { ...context, channels: context.channels.map(() => channel) });
  }

  /** Claims the envelopes and filters that are pointed at, if their sections' alignment allows it. */
  private claimData(): void {
    const { layout } = this;
    for (const [address, target] of layout.data) {
      if (target === 'envelope') this.claimEnvelope(address);
      if (target === 'filter' && address % FILTER_SIZE === 0) {
        layout.claim(address, { section: 'filter', size: FILTER_SIZE });
      }
    }
  }

  private claimEnvelope(start: number): void {
    const size = envelopeSize(this.layout, start, this.dialect.lowestEnvelopeCommand) ?? 0;
    for (let at = start; at < start + size; at += POINT_SIZE) this.layout.claim(at, POINT);
    if (size > 0) this.layout.heads.add(start);
  }

  /** Tries to read free bytes as an envelope or as code, the section of the code before them first. */
  private guess(offset: number, previous: CodeSection): void {
    const { layout, largeNotes } = this;
    const { decoder, lowestEnvelopeCommand } = this.dialect;
    if (looksLikeEnvelope(layout, offset, lowestEnvelopeCommand)) return this.claimEnvelope(offset);
    const order: CodeSection[] = [previous, 'channel', 'layer'];
    // Nearly any bytes read as notes, so a channel's telltale first instructions go before that.
    if (previous === 'layer' && startsLayer(layout, offset, decoder)) order.unshift('channel');
    const section = order.find((each) => looksLikeCode(layout, offset, each, decoder, largeNotes));
    if (!section) return;
    if (section !== 'sequence') layout.heads.add(offset);
    this.walkUnreached(offset, section);
    if (section !== 'sequence' && layout.items[offset]) layout.guessed.add(offset);
  }

  /** Where to guess again after bytes that are no code: past padding, or else at the next known address. */
  private endOfUnknown(offset: number): number {
    const isPadding = offset % 2 === 1 && this.layout.bytes[offset] === 0 && !this.layout.data.has(offset);
    return isPadding || !this.layout.isFree(offset) ? offset + 1 : this.layout.endOfRun(offset);
  }

  private claimRest(): void {
    const { layout } = this;
    for (let offset = 0; offset < layout.bytes.length; offset += layout.items[offset]?.size ?? 1) {
      if (layout.items[offset]) continue;
      const isBuffer = layout.data.get(offset) === 'buffer' && offset % FILTER_SIZE === 0;
      layout.claim(offset, {
        section: isBuffer ? 'buffer' : 'array',
        size: layout.endOfRun(offset) - offset,
      });
    }
  }
}

export function analyse(bytes: Uint8Array, dialect: Dialect, tables: readonly KnownTable[]): Layout {
  const analysis = new Analysis(bytes, dialect);
  analysis.run(tables);
  return analysis.layout;
}
