import { plural, type Log } from '../../../support/diagnostics';
import type { Section } from '../instructions/types';
import { Labels, type LabelStyle } from './labels';
import type { Item, Layout } from './layout';

/** How one decompilation writes a sequence. */
export interface Spelling {
  labels: LabelStyle;
  /** A whole source file around the lines of its sections. */
  frame(body: string): string;
  /** The line that opens a section and gives it its label. */
  opening(section: Section, offset: number, label: string): string;
  /** The line or lines of an item. */
  lines(offset: number, item: Item, labels: Labels): string;
  /** Whether these plain bytes may be left out, since the assembler puts them back. */
  isPadding(offset: number, size: number): boolean;
}

/** A place where the bytes may mean something else than the text says. */
export interface Doubt {
  reason: string;
  /** That of its comment in the text, from 1. */
  line: number;
}

export interface Disassembly {
  text: string;
  doubts: Doubt[];
}

const DOUBT = ' // In doubt: ';
const GUESS = '// Nothing reaches this code, so its section is a guess.\n';
const MOST_RELATED = 4;

/** The reasons for doubt, by the offset of the item that holds their byte. */
function doubtsByItem(layout: Layout): Map<number, string> {
  const reasons = new Map<number, string>();
  for (const [offset, reason] of layout.doubts) {
    const start = layout.startOf(offset);
    if (!reasons.has(start)) reasons.set(start, reason);
  }
  return reasons;
}

function findDoubts(text: string): Doubt[] {
  return text
    .split('\n')
    .flatMap((line, index) =>
      line.includes(DOUBT) ? { reason: line.split(DOUBT)[1], line: index + 1 } : [],
    );
}

/** Writes a layout's items in order, with the sections, labels and comments between them. */
export function listing(layout: Layout, spelling: Spelling): Disassembly {
  const labels = new Labels(layout, spelling.labels);
  const reasons = doubtsByItem(layout);
  // Every line is made before any label is placed, because a line may point backwards.
  const texts: string[] = [];
  for (let offset = 0, item; (item = layout.items[offset]); offset += item.size) {
    const lines = spelling.lines(offset, item, labels);
    texts.push(reasons.has(offset) ? lines.replace(/$/m, () => DOUBT + reasons.get(offset)) : lines);
  }

  let section: Section | undefined;
  let hasLeft = false;
  for (let offset = 0, index = 0, item; (item = layout.items[offset]); offset += item.size, index++) {
    const isLabelled = labels.used.has(offset);
    const mayGo = item.section === 'array' && !isLabelled && !reasons.has(offset);
    if (mayGo && spelling.isPadding(offset, item.size)) {
      section = undefined;
      texts[index] = '';
      continue;
    }
    const isOpening = item.section !== section || layout.heads.has(offset);
    let lead = isOpening || hasLeft ? '\n' : '';
    if (layout.guessed.has(offset)) lead += GUESS;
    if (isOpening) lead += `${spelling.opening(item.section, offset, labels.nameAt(offset))}\n`;
    else if (isLabelled) lead += `${labels.nameAt(offset)}:\n`;
    texts[index] = lead + texts[index];
    section = item.section;
    hasLeft = item.decoded?.instruction.flow === 'end' || item.decoded?.instruction.flow === 'jump';
  }
  const text = spelling.frame(texts.filter(Boolean).join('\n'));
  return { text, doubts: reasons.size > 0 ? findDoubts(text) : [] };
}

/** Logs one warning for all the doubts of a disassembly, if it has any. `file` is where its text goes. */
export function warnOfDoubts(doubts: readonly Doubt[], file: string, log: Log): void {
  if (doubts.length === 0) return;
  const [first, ...others] = doubts;
  const related = others
    .slice(0, MOST_RELATED)
    .map(({ reason, line }) => ({ message: reason, place: { file, line } }));
  const message = `the disassembly is in doubt in ${plural(doubts.length, 'place')}: ${first.reason}`;
  const hint =
    'the text builds to the same bytes, but an edit may change the song; each place has a comment "In doubt"';
  log.warn('disassembly-doubt', message, { file, line: first.line }, { hint, related });
}
