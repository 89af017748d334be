import { MOST_STEPS } from '../limits';
import { limitPassed, Problem, type Range } from '../problem';
import { locateStatement, type Statement } from './statement';
import type { NamedValue, Value } from './values';

function undefinedSymbol(name: string): NamedValue {
  return { kind: 'symbol', name, value: undefined, final: false, definition: undefined, formula: undefined };
}

export class Symbols {
  byName = new Map<string, NamedValue>();
  readonly globals = new Set<string>();
  readonly externals = new Set<string>();
  /** Numbered labels by the name that refers to them: `1b` for the last `1:`, and `1f` for the next. */
  readonly numbered = new Map<string, NamedValue>();
  private steps = 0;

  /** Counts the work of following symbols to their values, which a short source can make endless. */
  readonly spend = (steps: number): void => {
    this.steps += steps;
    if (this.steps > MOST_STEPS)
      throw limitPassed(`working out the symbols takes more than ${MOST_STEPS} steps`);
  };

  valueOf(name: string): Value | undefined {
    return this.byName.get(name)?.value;
  }

  /** Whether the linker may be left to find a name. Any other that is undefined is far more likely a slip. */
  isDeclared(name: string): boolean {
    return this.globals.has(name) || this.externals.has(name);
  }

  /** The symbol that a use of `name` means here. If it is not yet defined, that is its next definition. */
  use(name: string, table = this.byName): NamedValue {
    let symbol = table.get(name);
    if (!symbol) table.set(name, (symbol = undefinedSymbol(name)));
    return symbol;
  }

  define(name: string, value: Value, final: boolean, definition: Statement, range?: Range): NamedValue {
    let symbol = this.use(name);
    if (symbol.final) throw redefinition(symbol, range);
    if (symbol.value !== undefined) this.byName.set(name, (symbol = undefinedSymbol(name)));
    symbol.value = value;
    symbol.final = final;
    symbol.definition = definition;
    return symbol;
  }

  defineNumbered(number: number, value: Value): NamedValue {
    const symbol = this.use(`${number}f`, this.numbered);
    symbol.value = value;
    this.numbered.delete(`${number}f`);
    this.numbered.set(`${number}b`, symbol);
    return symbol;
  }
}

export function redefinition({ name, definition }: NamedValue, range?: Range): Problem {
  const at = definition?.text.indexOf(name) ?? 0;
  const place =
    definition && locateStatement(definition, at < 0 ? undefined : { from: at, to: at + name.length }).place;
  return new Problem('symbol-redefined', `"${name}" is already defined`, range, {
    related: [{ message: 'the first definition', place }],
  });
}
