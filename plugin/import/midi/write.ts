import type { CodeSection } from '../../games/zelda/dialect/instructions/types';
import { statement } from '../../games/zelda/sequences/text';
import { fold, type Block, type Piece } from './fold';
import { step, type Script, type Step } from './steps';

export interface NamedScript extends Script {
  label: string;
  comment?: string;
  /** What comes first, and is never folded. */
  setup: Step[];
}

const INDENT = '    ';
const ROUTINE_NAMES = { sequence: 'tempos', channel: 'controls', layer: 'phrase' };

function ticksOf(piece: Piece): number {
  if (!('block' in piece)) return piece.ticks;
  return (piece.count ?? 1) * piece.block.pieces.reduce((sum, each) => sum + ticksOf(each), 0);
}

/** Folds scripts and writes them as text, counting the bytes that they will take. */
export class ScriptWriter {
  readonly lines: string[] = [];
  size = 0;
  private section: CodeSection = 'sequence';
  private routines = new Map<Block, string>();

  constructor(private readonly barAt: (tick: number) => number) {}

  /** Writes all the scripts of a section, and then the routines that they share. */
  write(section: CodeSection, scripts: NamedScript[]): void {
    this.section = section;
    this.routines = new Map();
    const folded = fold(scripts.flatMap(({ intro, repeat = [] }) => [intro, repeat]));
    scripts.forEach(({ label, comment, setup, repeat }, index) => {
      this.lines.push('', ...(comment ? [`// ${comment}`] : []), `.${section} ${label}`);
      this.pieces(setup, '');
      const position = { tick: 0, bar: 1 };
      this.pieces(folded[2 * index], '', position);
      if (repeat) {
        this.lines.push(`${label}_loop:`);
        this.pieces(folded[2 * index + 1], '', position);
      }
      this.step(repeat ? step('jump', [`${label}_loop`]) : step('end'), '');
    });
    for (const [block, label] of this.routines) {
      this.lines.push('', `.${section} ${label}`);
      this.pieces([...block.pieces, step('end')], '');
    }
  }

  private step({ name, operands, size }: Step, indent: string): void {
    this.lines.push(indent + statement(name, ...operands));
    this.size += size;
  }

  /** `position` is given for the pieces that play at only one place in the song. */
  private pieces(pieces: Piece[], indent: string, position?: { tick: number; bar: number }): void {
    let lastLength: number | undefined;
    for (const piece of pieces) {
      if (position) {
        const bar = this.barAt(position.tick);
        if (bar !== position.bar) this.lines.push(`${INDENT}// bar ${bar}`);
        position.bar = bar;
        position.tick += ticksOf(piece);
      }
      if ('block' in piece) {
        this.jump(piece.block, piece.count, indent);
        lastLength = undefined;
      } else if (piece.name === 'notedvg' && piece.ticks === lastLength) {
        this.step(step('notevg', piece.operands.toSpliced(1, 1)), indent);
      } else {
        this.step(piece, indent);
        if (piece.name.startsWith('notedv')) lastLength = piece.ticks;
      }
    }
  }

  private jump(block: Block, count: number | undefined, indent: string): void {
    if (count) {
      this.step(step('loop', [count]), indent);
      this.pieces(block.pieces, indent + INDENT);
      return this.step(step('loopend'), indent);
    }
    const label = this.routines.get(block) ?? `${ROUTINE_NAMES[this.section]}_${this.routines.size + 1}`;
    this.routines.set(block, label);
    this.step(step('call', [label]), indent);
  }
}
