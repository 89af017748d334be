import { findRepeats, findRuns, type Repeat, type Run } from './repeats';
import { stepKey, type Step } from './steps';

/** A list of pieces that runs straight through. */
export interface Block {
  pieces: Piece[];
  /** The most calls and loops that are open when it runs. */
  depth: number;
  /** The blocks that it calls or loops over. */
  inner: Set<Block>;
}

/** A loop over a block `count` times, or else a call to it. */
interface Jump {
  block: Block;
  count?: number;
}

export type Piece = Step | Jump;

const CALL_SIZE = 3;
const END_SIZE = 1;
const LOOP_SIZE = 3;
const MOST_ITERATIONS = 255;
/** A smaller saving is not worth the jump that a reader of the text has to make. */
const LEAST_SAVING = 4;
/** A pass leaves savings under this share of its best for later, so that they do not break up better ones. */
const WORTHWHILE_SHARE = 1 / 3;
const MOST_PASSES = 24;
/** Runs of this many pieces are folded before repeats are looked for, since they make that search slow. */
const LONG_RUN = 128;

function sizeOf(piece: Piece): number {
  if (!('block' in piece)) return piece.size;
  return piece.count ? piece.block.pieces.reduce((sum, each) => sum + sizeOf(each), LOOP_SIZE) : CALL_SIZE;
}

function heightOf(blocks: Iterable<Block>): number {
  let height = 0;
  for (const { inner } of blocks) height = Math.max(height, 1 + heightOf(inner));
  return height;
}

function deepen(block: Block, depth: number): void {
  if (depth <= block.depth) return;
  block.depth = depth;
  for (const inner of block.inner) deepen(inner, depth + 1);
}

/** One look at all the blocks, laid end to end, which folds the best repeats that do not overlap. */
class Pass {
  /** Undefined between blocks. */
  private readonly pieces: (Piece | undefined)[] = [];
  private readonly owners: Block[] = [];
  /** The bytes before each position. */
  private readonly offsets = [0];
  private readonly symbols: Int32Array;
  private readonly taken: Uint8Array;
  private readonly replacements = new Map<number, Piece>();
  private readonly loops = new Map<string, Jump>();

  constructor(
    private readonly blocks: Block[],
    symbolOf: (piece: Piece) => number,
    private readonly stackDepth: number,
  ) {
    for (const block of blocks) {
      for (const piece of [...block.pieces, undefined]) {
        this.offsets.push(this.offsets[this.pieces.length] + (piece ? sizeOf(piece) : 0));
        this.pieces.push(piece);
        this.owners.push(block);
      }
    }
    this.symbols = new Int32Array(this.pieces.map((piece, at) => (piece ? symbolOf(piece) : -1 - at)));
    this.taken = new Uint8Array(this.pieces.length);
  }

  /** Returns whether it folded anything. */
  run(longRunsOnly: boolean): boolean {
    const runs = findRuns(this.symbols);
    const found = longRunsOnly
      ? runs.filter(({ length, count }) => count > 3 && length * count >= LONG_RUN)
      : [...runs, ...findRepeats(this.symbols)];
    const ranked = found
      .map((candidate) => ({ candidate, saving: this.savingOf(this.usable(candidate)) }))
      .filter(({ saving }) => saving >= LEAST_SAVING)
      .sort((a, b) => b.saving - a.saving);
    const least = Math.max(LEAST_SAVING, longRunsOnly ? 0 : (ranked[0]?.saving ?? 0) * WORTHWHILE_SHARE);
    for (const { candidate, saving } of ranked) {
      if (saving < least) break;
      const rest = this.usable(candidate);
      if (this.savingOf(rest) < Math.max(least, saving * (1 - WORTHWHILE_SHARE))) continue;
      if ('count' in rest) this.foldRun(rest);
      else this.foldRepeat(rest);
    }

    for (const block of new Set(this.owners)) block.pieces = [];
    this.pieces.forEach((piece, at) => {
      const kept = this.taken[at] ? this.replacements.get(at) : piece;
      if (kept) this.owners[at].pieces.push(kept);
    });
    return this.replacements.size > 0;
  }

  private innerAt(start: number, length: number): Set<Block> {
    const inner = new Set<Block>();
    for (let at = start; at < start + length; at++) {
      const piece = this.pieces[at];
      if (piece && 'block' in piece) inner.add(piece.block);
    }
    return inner;
  }

  /** The part of a candidate that is not folded yet, and that the stack has room for. */
  private usable(candidate: Run | Repeat): Run | Repeat {
    const { length } = candidate;
    const height =
      1 + heightOf(this.innerAt('count' in candidate ? candidate.start : candidate.starts[0], length));
    const isOpen = (start: number) => {
      if (this.owners[start].depth + height > this.stackDepth) return false;
      if (this.replacements.size > 0)
        for (let at = start; at < start + length; at++) if (this.taken[at]) return false;
      return true;
    };
    if ('count' in candidate) {
      const most = Math.min(candidate.count, MOST_ITERATIONS);
      let count = 0;
      while (count < most && isOpen(candidate.start + count * length)) count++;
      return { ...candidate, count };
    }
    const starts: number[] = [];
    for (const start of candidate.starts) {
      if (start >= (starts.at(-1) ?? -length) + length && isOpen(start)) starts.push(start);
    }
    return { starts, length };
  }

  private savingOf(candidate: Run | Repeat): number {
    const start = 'count' in candidate ? candidate.start : (candidate.starts[0] ?? 0);
    const size = this.offsets[start + candidate.length] - this.offsets[start];
    if ('count' in candidate) return (candidate.count - 1) * size - LOOP_SIZE;
    return candidate.starts.length * (size - CALL_SIZE) - size - END_SIZE;
  }

  private newBlock(start: number, length: number): Block {
    const pieces = this.pieces.slice(start, start + length) as Piece[];
    const block = { pieces, depth: 0, inner: this.innerAt(start, length) };
    this.blocks.push(block);
    return block;
  }

  private replace(start: number, length: number, piece: Jump): void {
    const owner = this.owners[start];
    owner.inner.add(piece.block);
    deepen(piece.block, owner.depth + 1);
    this.taken.fill(1, start, start + length);
    this.replacements.set(start, piece);
  }

  private foldRepeat({ starts, length }: Repeat): void {
    const call = { block: this.newBlock(starts[0], length) };
    for (const start of starts) this.replace(start, length, call);
  }

  private foldRun({ start, length, count }: Run): void {
    // Equal loops are one piece, so that what they are part of can repeat too.
    const key = `${count} ${this.symbols.subarray(start, start + length)}`;
    const loop = this.loops.get(key) ?? { block: this.newBlock(start, length), count };
    this.loops.set(key, loop);
    this.replace(start, length * count, loop);
  }
}

/** Rewrites lists of steps, all of one section, with loops and shared calls that the engine's stack can hold. */
export function fold(lists: Step[][], stackDepth: number): Piece[][] {
  const symbols = new Map<Piece, number>();
  // Equal steps become one object, so that no pass has to compare them again.
  const steps = new Map<string, Step>();
  const shared = (step: Step) => {
    const key = stepKey(step);
    const known = steps.get(key);
    if (!known) steps.set(key, step);
    return known ?? step;
  };
  const roots = lists.map((list): Block => ({ pieces: list.map(shared), depth: 0, inner: new Set() }));
  const blocks = [...roots];
  const symbolOf = (piece: Piece) => symbols.get(piece) ?? symbols.set(piece, symbols.size).size - 1;
  let passes = 0;
  for (const longRunsOnly of [true, false]) {
    while (passes++ < MOST_PASSES && new Pass(blocks, symbolOf, stackDepth).run(longRunsOnly));
  }
  return roots.map(({ pieces }) => pieces);
}
