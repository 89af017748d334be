import { type Details, didYouMean } from '../../../support/diagnostics';
import { findWord } from '../preprocessor/line';
import { Problem, quoted, type Range } from '../problem';
import type { Assembler } from './assembler';
import { textOf } from './operands';
import { locateStatement, type Statement } from './statement';
import { firstUndefined, type Integer, isAddress, isInteger, resolve, type Value } from './values';

/** Comparing a name with all others is slow, and after this many the cause is seldom a misspelling. */
const MOST_HINTS = 20;

export function notANumber(statement: Statement, range: Range, value: Value): Problem {
  const cause = isAddress(value)
    ? 'is an address, but a number is needed'
    : 'does arithmetic that addresses do not allow';
  const hint = 'the distance between two labels is a number';
  return new Problem('value-invalid', `${quoted(textOf(statement, range))} ${cause}`, range, { hint });
}

/** Work that waits for the end of the source, where every symbol has its value. */
export class Deferred {
  private readonly tasks: { statement: Statement; range: Range; value: Value; finish(value: Value): void }[] =
    [];
  private readonly details = new Map<string, Details>();

  constructor(private readonly assembler: Assembler) {}

  get isEmpty(): boolean {
    return this.tasks.length === 0;
  }

  /** `finish` gets the value resolved. Any symbol left in it is one that was declared to be elsewhere. */
  add(statement: Statement, range: Range, value: Value, finish: (value: Value) => void): void {
    this.tasks.push({ statement, range, value, finish });
  }

  /** A value as a number, for what cannot wait. Why it is none shows only at the end, and is reported then. */
  now(statement: Statement, range: Range, value: Value, unknownIsUnequal = false): Integer | undefined {
    const known = isInteger(value) ? value : resolve(value, this.assembler.symbols.spend, unknownIsUnequal);
    if (isInteger(known)) return known;
    this.add(statement, range, known, (final) => {
      if (!isInteger(final)) throw notANumber(statement, range, final);
      const name = firstUndefined(known)?.name;
      throw new Problem(
        'value-invalid',
        `"${name}" must be defined before this line, which cannot be assembled without it`,
        range,
      );
    });
    return undefined;
  }

  /** `otherNames` are the preprocessor's. After a missing include, undefined names are no news. */
  finish(otherNames: () => Iterable<string>, lacksInclude: boolean): void {
    const { assembler } = this;
    for (const { statement, range, value, finish } of this.tasks) {
      assembler.attempt(statement, () => {
        const final = resolve(value, assembler.symbols.spend);
        const name = firstUndefined(final)?.name;
        if (name === undefined || assembler.symbols.isDeclared(name)) finish(final);
        else if (!lacksInclude)
          throw this.undefinedName(name, findWord(statement.text, name, range) ?? range, otherNames);
      });
    }
  }

  private undefinedName(name: string, range: Range, otherNames: () => Iterable<string>): Problem {
    if (/^\d/.test(name)) {
      const side = name.endsWith('b') ? 'before' : 'after';
      return new Problem('symbol-undefined', `there is no label "${name.slice(0, -1)}:" ${side} this`, range);
    }
    if (!this.details.has(name) && this.details.size < MOST_HINTS) {
      this.details.set(name, { hint: this.hintFor(name, [...otherNames()]), related: this.usesOf(name) });
    }
    return new Problem('symbol-undefined', `"${name}" is not defined`, range, this.details.get(name));
  }

  /** The first symbol that was set from a name, since the line at fault may know the name only through it. */
  private usesOf(name: string): Details['related'] {
    for (const { name: user, value, definition } of this.assembler.symbols.byName.values()) {
      if (!definition || value === undefined || isInteger(value) || isAddress(value)) continue;
      const range = findWord(definition.text, name, { from: definition.rest, to: definition.text.length });
      if (range)
        return [{ message: `"${user}" is set from it`, place: locateStatement(definition, range).place }];
    }
    return undefined;
  }

  private hintFor(name: string, defines: string[]): string | undefined {
    if (defines.includes(name))
      return 'a #define counts only below its line, and one with parameters only before a "("';
    const symbols = [...this.assembler.symbols.byName.values()].filter(({ value }) => value !== undefined);
    const font = /^(SF\d+)_/.exec(name)?.[1];
    if (font && !defines.some((define) => define.startsWith(`${font}_`)))
      return `#include the header of soundfont ${font.slice(2)}`;
    return didYouMean(name, [...symbols.map((symbol) => symbol.name), ...defines]);
  }
}
