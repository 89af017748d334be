import { hex } from '../../../support/diagnostics';
import type { Context } from '../flow/context';
import type { Walk } from '../flow/walk';
import type { Decoded } from '../instructions/decode';
import type { Layout } from './layout';

/** Notes in a layout where code that the sequence reaches may be misread, or would not survive an edit. */
export class Doubts {
  /** A path that has gone astray has a doubt at every step, and its first stands for the rest. */
  private readonly doubted = new WeakSet<Context>();
  /** The instructions that hold an address. */
  private readonly pointing = new Map<number, Decoded>();

  constructor(private readonly layout: Layout) {}

  /** Called once an instruction has claimed its bytes, or has failed to. */
  read(offset: number, decoded: Decoded, context: Context): void {
    const { instruction } = decoded;
    const known = this.layout.items[offset]?.decoded?.instruction;
    if (known?.notes && instruction.notes && known !== instruction) {
      this.add(offset, context, `these ${known.notes} notes are also played as ${instruction.notes} ones`);
    } else if (known !== instruction) {
      const other = `\`${instruction.name}\`, from ${hex(offset)}`;
      this.add(offset, context, `a ${context.section} also reads these bytes as ${other}`);
    } else if (instruction.notes && context.channel.isUnsure) {
      const cause = "that depends on how far the channel's script before has come";
      this.add(offset, context, `these notes may not be ${instruction.notes} ones: ${cause}`);
    } else if (instruction.operands.some(({ target }) => target) && !instruction.takesNumbers) {
      this.pointing.set(offset, decoded);
    }
  }

  lost(offset: number, context: Context): void {
    const { section } = context;
    const { length } = this.layout.bytes;
    // A path that starts further out has its doubt at the address that leads there.
    if (offset >= 0 && offset < length) {
      this.add(offset, context, `a ${section} runs into these bytes, which are not a ${section}'s code`);
    } else if (offset === length && length > 0) {
      this.add(length - 1, context, `a ${section} runs off the end of the sequence`);
    }
  }

  walked(walk: Walk): void {
    const { doubts } = this.layout;
    for (const { notesChangedAt } of walk.layerStarts) {
      if (notesChangedAt === undefined) continue;
      doubts.set(
        notesChangedAt,
        'the channel has changed the size of notes while a layer may still be playing',
      );
    }
    if (walk.isExhausted) doubts.set(0, 'the sequence has too many paths to follow them all');
  }

  /** Called once every byte has its item. */
  laidOut(): void {
    const { layout } = this;
    for (const [offset, { instruction, values }] of this.pointing) {
      const address = values[instruction.operands.findIndex(({ target }) => target)];
      if (address >= 0 && address < layout.bytes.length) continue;
      layout.doubts.set(offset, 'this address is outside the sequence, so an edit changes what is there');
    }
  }

  private add(offset: number, context: Context, reason: string): void {
    if (this.doubted.has(context)) return;
    this.doubted.add(context);
    if (!this.layout.doubts.has(offset)) this.layout.doubts.set(offset, reason);
  }
}
