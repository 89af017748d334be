import { fold, type Block, type Piece } from './fold';
import type { Envelope } from './song';
import type { Script, Section, Step } from './steps';
import type { SongTarget } from './target';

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
  private section: Section = 'sequence';
  private routines = new Map<Block, string>();

  constructor(
    private readonly target: SongTarget,
    private readonly barAt: (tick: number) => number,
  ) {}

  /** Writes all the scripts of a section, and then the routines that they share. */
  write(section: Section, scripts: NamedScript[]): void {
    const { spell, text, limits } = this.target;
    this.section = section;
    this.routines = new Map();
    const folded = fold(
      scripts.flatMap(({ intro, repeat = [] }) => [intro, repeat]),
      limits.stackDepth,
    );
    scripts.forEach(({ label, comment, setup, repeat }, index) => {
      this.lines.push('', ...(comment ? [`// ${comment}`] : []), ...text.heading(section, label));
      this.pieces(setup, '');
      const position = { tick: 0, bar: 1 };
      this.pieces(folded[2 * index], '', position);
      if (repeat) {
        this.lines.push(`${label}_loop:`);
        this.pieces(folded[2 * index + 1], '', position);
      }
      this.step(repeat ? spell.jump(section, `${label}_loop`) : spell.end(section), '');
    });
    for (const [block, label] of this.routines) {
      this.lines.push('', ...text.heading(section, label));
      this.pieces([...block.pieces, spell.end(section)], '');
    }
  }

  envelope(envelope: Envelope, label: string): void {
    const { lines, size } = this.target.text.envelope(envelope, label);
    this.lines.push('', ...lines);
    this.size += (this.size % 2) + size;
  }

  private step(step: Step, indent: string): void {
    this.lines.push(indent + this.target.text.statement(step));
    this.size += step.size;
  }

  /** `position` is given for the pieces that play at only one place in the song. */
  private pieces(pieces: Piece[], indent: string, position?: { tick: number; bar: number }): void {
    let lastNote: Step | undefined;
    for (const piece of pieces) {
      if (position) {
        const bar = this.barAt(position.tick);
        if (bar !== position.bar) this.lines.push(`${INDENT}// bar ${bar}`);
        position.bar = bar;
        position.tick += ticksOf(piece);
      }
      if ('block' in piece) {
        this.jump(piece.block, piece.count, indent);
        lastNote = undefined;
      } else {
        this.step(piece.isNote && lastNote ? this.target.spell.shorten(piece, lastNote) : piece, indent);
        if (piece.isNote) lastNote = piece;
      }
    }
  }

  private jump(block: Block, count: number | undefined, indent: string): void {
    const { spell } = this.target;
    if (count) {
      this.step(spell.loop(this.section, count), indent);
      this.pieces(block.pieces, indent + INDENT);
      return this.step(spell.loopEnd(this.section), indent);
    }
    const label = this.routines.get(block) ?? `${ROUTINE_NAMES[this.section]}_${this.routines.size + 1}`;
    this.routines.set(block, label);
    this.step(spell.call(this.section, label), indent);
  }
}
