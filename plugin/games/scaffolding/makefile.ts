import { insertLines } from './text';

/** Every line that `init` adds to a Makefile has this, or lies between two lines that do. */
const MARK = 'nx-n64-audio';

/** With this variable set, make goes through the rules that the decomp came with. */
export const SWITCH = 'USE_TOOLS_AUDIO';
const IF_ORIGINAL = `ifdef ${SWITCH} # ${MARK}`;
const ELSE = `else # ${MARK}`;
const END = `endif # ${MARK}`;

const OPENS = /^ *(if(n?eq|n?def)|define)\b/;
const CLOSES = /^ *(endif|endef)\b/;

export interface Span {
  start: number;
  end: number;
}

/** A line with its continuation lines. */
export interface Line extends Span {
  text: string;
  /** Whether it lies under the switch, so that make normally passes over it. */
  switchedOff: boolean;
}

/** The lines of a Makefile, without those that are blank or comments. */
export function logicalLines(text: string): Line[] {
  let switchedOff = false;
  const lines = [...text.matchAll(/(?:.*\\\n)*.*\n?/g)].map(({ 0: line, index }) => {
    if (line.startsWith(IF_ORIGINAL)) switchedOff = true;
    else if (line.startsWith(ELSE) || line.startsWith(END)) switchedOff = false;
    return { text: line.trimEnd(), start: index, end: index + line.length, switchedOff };
  });
  return lines.filter((line) => !/^( *#|$)/.test(line.text));
}

/** The index of the first line after the recipe that starts at `from`, conditional parts included. */
export function recipeEnd(lines: Line[], from: number): number {
  let end = from;
  for (let at = from, depth = 0; at < lines.length; at++) {
    const { text } = lines[at];
    if (OPENS.test(text)) depth++;
    else if (depth > 0 && CLOSES.test(text)) depth--;
    else if (!text.startsWith('\t') && !(depth > 0 && /^ *else\b/.test(text))) break;
    if (depth === 0) end = at + 1;
  }
  return end;
}

/** The value of a variable that a Makefile sets just once, outside any indented block. */
export function variable(makefile: string, name: string): string | undefined {
  const values = [...makefile.matchAll(new RegExp(`^${name}[ \\t]*[:?]?=([^#\\n]*)`, 'gm'))];
  return values.length === 1 ? values[0][1].trim() : undefined;
}

export function isHooked(text: string): boolean {
  return text.includes(IF_ORIGINAL);
}

/** Puts a stretch under the switch, with `instead` as the other branch. */
export function wrap(text: string, { start, end }: Span, instead?: string): string {
  const tail = instead === undefined ? `${END}\n` : `${ELSE}\n${instead}\n${END}\n`;
  return insertLines(insertLines(text, end, tail), start, `${IF_ORIGINAL}\n`);
}

/** The recipe lines that match, and that make still runs. */
export function activeCommands(text: string, pattern: RegExp): Line[] {
  return logicalLines(text).filter(
    (line) => line.text.startsWith('\t') && !line.switchedOff && pattern.test(line.text),
  );
}

/** Wraps each active recipe line that matches. The last comes first, so that the others' offsets hold. */
export function wrapCommands(text: string, pattern: RegExp, instead?: string): string {
  return activeCommands(text, pattern).reduceRight((result, line) => wrap(result, line, instead), text);
}
