import { isDigit, isNamePart, nameEnd, skipBlanks, ZERO } from '../characters';
import { DEEPEST_NESTING, MOST_EXPRESSION_STEPS } from '../limits';
import { limitPassed, Problem, quoted, type Range } from '../problem';
import type { Symbols } from './symbols';
import { type Integer, operate, toInteger, tooIntricate, type Value } from './values';

/** From the loosest to the tightest. Unlike in C, `|`, `&` and `^` bind tighter than `+`, and shifts like `*`. */
const LEVELS = ['||', '&&', '== != <> < > <= >=', '+ -', '| & ^ ! !!', '* / % << >>'];
const RANKS = new Map(LEVELS.flatMap((level, i) => level.split(' ').map((operator) => [operator, i + 1])));
const SYNONYMS: Record<string, string> = { '<>': '!=', '!!': '^' };
const NUMBER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)u?l{0,2}$/i;
const NUMBERED_LABEL = /^(\d+)([bf])$/;
/** Any more digits may not fit a `number`. */
const SAFE_DIGITS = 13;

function parseNumber(word: string): Integer | undefined {
  const digits = word.length < 100 && NUMBER.exec(word)?.[1].replace(/^0(?=\d)/, '0o');
  if (!digits) return undefined;
  if (digits.length <= SAFE_DIGITS) return Number(digits);
  return BigInt(digits) >> 64n ? undefined : toInteger(BigInt(digits));
}

/** Evaluates GNU as expressions. What depends on a name that is not yet defined comes back unfinished. */
export class Evaluator {
  private text = '';
  private at = 0;
  private end = 0;
  private steps = 0;
  private dotOffset = 0;

  /** `here` gives the value of `.`, that many bytes ahead. */
  constructor(
    private readonly symbols: Symbols,
    private readonly here: (ahead: number) => Value,
  ) {}

  evaluate(text: string, { from, to }: Range, dotOffset = 0): Value {
    // Nearly every operand is a short decimal number.
    if (to > from && to - from < 9 && (to - from === 1 || text.charCodeAt(from) !== ZERO)) {
      let number = 0;
      let at = from;
      for (let code; at < to && isDigit((code = text.charCodeAt(at))); at++)
        number = number * 10 + code - ZERO;
      if (at === to) return number;
    }
    this.steps = 0;
    this.dotOffset = dotOffset;
    try {
      return this.whole(text, from, to, 0);
    } catch (error) {
      throw error instanceof Problem && !error.range ? error.at({ from, to }) : error;
    }
  }

  private whole(text: string, from: number, to: number, depth: number): Value {
    this.text = text;
    this.at = from;
    this.end = to;
    const value = this.binary(0, depth);
    if (this.at < to) throw this.unexpected('an operator');
    return value;
  }

  private binary(above: number, depth: number): Value {
    let left = this.operand(depth);
    for (;;) {
      const { text, end } = this;
      this.at = skipBlanks(text, this.at, end);
      if (this.at >= end) return left;
      // White space within an operator is dropped like any other.
      const second = skipBlanks(text, this.at + 1, end);
      const pair = second < end ? text[this.at] + text[second] : '';
      const operator = RANKS.has(pair) ? pair : text[this.at];
      const rank = RANKS.get(operator) ?? 0;
      if (rank <= above) return left;
      this.at = operator === pair ? second + 1 : second;
      left = operate(SYNONYMS[operator] ?? operator, left, this.binary(rank, depth));
    }
  }

  private operand(depth: number): Value {
    if (depth > DEEPEST_NESTING) throw limitPassed(`the expression nests more than ${DEEPEST_NESTING} deep`);
    const { text, end } = this;
    const from = (this.at = skipBlanks(text, this.at, end));
    if (from < end && isNamePart(text.charCodeAt(from))) {
      const range = { from, to: (this.at = nameEnd(text, from, end)) };
      const word = text.slice(from, range.to);
      return isDigit(text.charCodeAt(from)) ? this.number(word, range) : this.name(word, range, depth);
    }
    const first = from < end ? text[from] : ' ';
    if (!'([+-~!'.includes(first)) throw this.unexpected('a value');
    this.at++;
    if (first === '(' || first === '[') {
      const inner = this.binary(0, depth + 1);
      const close = first === '(' ? ')' : ']';
      if (this.at >= end || text[this.at] !== close) throw this.unexpected(`"${close}"`);
      this.at++;
      return inner;
    }
    const value = this.operand(depth + 1);
    if (first === '+') return value;
    if (first === '~') return operate('^', value, -1);
    return first === '-' ? operate('-', 0, value) : operate('-', 1, operate('||', value, 0));
  }

  private number(word: string, range: Range): Value {
    const number = parseNumber(word);
    if (number !== undefined) return number;
    const label = NUMBERED_LABEL.exec(word);
    if (!label) {
      const hint = /^0\d+$/.test(word) ? 'a leading 0 makes a number octal' : undefined;
      throw new Problem('sequence-syntax', `${quoted(word)} is not a whole number of up to 64 bits`, range, {
        hint,
      });
    }
    const symbol = this.symbols.use(Number(label[1]) + label[2], this.symbols.numbered);
    return symbol.value ?? symbol;
  }

  private name(word: string, range: Range, depth: number): Value {
    if (word === '.') return this.here(this.dotOffset);
    const symbol = this.symbols.use(word);
    if (symbol.formula === undefined) return symbol.value ?? symbol;
    const { text, end } = this;
    try {
      if (++this.steps > MOST_EXPRESSION_STEPS || depth >= DEEPEST_NESTING) throw tooIntricate();
      this.symbols.spend(symbol.formula.length);
      return this.whole(symbol.formula, 0, symbol.formula.length, depth + 1);
    } catch (error) {
      throw error instanceof Problem ? error.at(range) : error;
    } finally {
      this.text = text;
      this.at = range.to;
      this.end = end;
    }
  }

  private unexpected(wanted: string): Problem {
    const { text, at, end } = this;
    if (at >= end)
      return new Problem('sequence-syntax', `${wanted} is missing`, { from: Math.max(0, end - 1), to: end });
    const to = Math.max(at + 1, nameEnd(text, at, end));
    return new Problem('sequence-syntax', `expected ${wanted}, not ${quoted(text.slice(at, to))}`, {
      from: at,
      to,
    });
  }
}
