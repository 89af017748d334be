import type { Macro, TextMacro } from '../../../../audio/asm/assembler/macros';
import { ORIGIN, TIME_BODIES } from './builtin';

/** A run of the bytes that a macro writes. */
export interface Piece {
  /** `inline` is the byte `base` plus an argument. `time` is a byte if the first argument has 0x80, else a `var`. */
  type: 'fixed' | 'inline' | 'byte' | 'pair' | 'address' | 'var' | 'longvar' | 'time';
  base: number;
  /** The index of the parameter, or -1. */
  parameter: number;
}

const NUMBER = String.raw`(0x[\da-f]{1,2}|0|[1-9]\d?|1\d\d|2[0-4]\d|25[0-5])`;
const PARAMETER = String.raw`%(?<parameter>\d+)`;
const AGAIN = String.raw`%\k<parameter>`;

/** Each matches a text that `outline` made. */
const PATTERNS = Object.entries({
  fixed: NUMBER,
  inline: String.raw`${NUMBER}\+${PARAMETER}`,
  byte: PARAMETER,
  pair: `${PARAMETER}>>8,${AGAIN}&0xff`,
  address: String.raw`\(${PARAMETER}-${ORIGIN}\)>>8,\(${AGAIN}-${ORIGIN}\)&0xff`,
  var: `;var${PARAMETER}`,
  longvar: `;var_long${PARAMETER}`,
  time: String.raw`;\.if\(\(%0&0x80\)==0\),;var${PARAMETER},;\.else,${AGAIN},;\.endif`,
}).map(([type, pattern]) => ({ type: type as Piece['type'], pattern: new RegExp(`${pattern},`, 'y') }));

/** A body as one list: the operands of each `.byte`, other statements after a `;`, and `%0` for a parameter. */
function outline(lines: string[], parameters: string[]): string {
  return lines
    .filter((line) => line.trim())
    .map((line) => `${/^\s*\.byte\s+(\S.*)/.exec(line)?.[1] ?? `;${line}`},`)
    .join('')
    .replace(/%|\\([\w.$]*)/g, (_, name) =>
      parameters.includes(name) ? `%${parameters.indexOf(name)}` : '?',
    )
    .replace(/(?<=[\w.$])\s+(?=[\w.$])/g, '?')
    .replace(/\s+/g, '')
    .replace(/0x[\dA-F]+/gi, (number) => number.toLowerCase());
}

function outlineOf({ body, parameters }: TextMacro): string {
  return outline(
    body.map(({ text }) => text),
    parameters.map(({ name }) => name),
  );
}

const USUAL_TIMES = Object.entries(TIME_BODIES).map(([name, body]) => [name, outline(body, ['ticks'])]);

function hasUsualTimes(macros: ReadonlyMap<string, Macro>): boolean {
  return USUAL_TIMES.every(([name, usual]) => {
    const macro = macros.get(name);
    return macro !== undefined && 'body' in macro && outlineOf(macro) === usual;
  });
}

/**
 * What a macro writes, if its body is nothing but the usual ways to write an opcode and operands. It is read
 * from the body, so it holds for a fork's own and changed macros too.
 */
export function shapeOf(macro: TextMacro, macros: ReadonlyMap<string, Macro>): Piece[] | undefined {
  if (macro.parameters.some(({ qualifier }) => qualifier)) return undefined;
  const name = macro.name.toLowerCase();
  const text = Object.hasOwn(TIME_BODIES, name) ? `;${name}%0,` : outlineOf(macro);
  const pieces: Piece[] = [];
  for (let at = 0; at < text.length;) {
    const before = at;
    for (const { type, pattern } of PATTERNS) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (!match) continue;
      const base = type === 'fixed' || type === 'inline' ? Number(match[1]) : 0;
      pieces.push({ type, base, parameter: Number(match.groups?.parameter ?? -1) });
      at = pattern.lastIndex;
      break;
    }
    if (at === before) return undefined;
  }
  // The mode's default would have to be evaluated to know a time's size.
  if (pieces.some(({ type }) => type === 'time') && macro.parameters[0]?.fallback !== '') return undefined;
  const hasTimes = pieces.some(({ type }) => type === 'var' || type === 'longvar' || type === 'time');
  return hasTimes && !hasUsualTimes(macros) ? undefined : pieces;
}
