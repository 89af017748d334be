import { closest, type FileReader } from '../../../support/diagnostics';
import { Branches } from '../branches';
import { COLON, EQUALS, isDigit, nameEnd, skipBlanks } from '../characters';
import { LONGEST_LINE } from '../limits';
import type { Line } from '../preprocessor/line';
import { type Gravity, limitPassed, type Messages, Problem, quoted, type Range } from '../problem';
import { Blocks } from './blocks';
import { Deferred } from './deferred';
import { blockDirectives } from './directives/block';
import { conditionalDirectives } from './directives/conditional';
import { dataDirectives } from './directives/data';
import { fileDirectives } from './directives/file';
import { sectionDirectives } from './directives/section';
import { assign, symbolDirectives } from './directives/symbol';
import { Evaluator } from './expression';
import type { Macro, TextMacro } from './macros';
import { Output } from './output';
import { isPlain, locateStatement, splitStatements, type Statement, statement } from './statement';
import { Symbols } from './symbols';
import { type Integer, isAddress, type Value } from './values';

/** Runs an instruction, directive or macro. It reports a `Problem` by throwing it. */
export type Handler = (assembler: Assembler, statement: Statement) => void;

/** What the assembler is told of a game's instructions, of which it knows nothing itself. */
export interface Builtins {
  directives: Record<string, Handler>;
  /** A faster way to do just what a macro does, given the other macros as they now stand. */
  shortcut(macro: TextMacro, assembler: Assembler): Handler | undefined;
  /** Throws if a macro cannot be removed. */
  checkPurge(name: string, assembler: Assembler): void;
  /** Reports a name that is not known. `meant` is the nearest that is. */
  unknown(assembler: Assembler, statement: Statement, meant: string | undefined): void;
}

export interface AssemblerOptions {
  reader: FileReader;
  /** Where `.include` and `.incbin` look. */
  folders: readonly string[];
  sourceMap: boolean;
  /** The section that the source map covers, if not `.data`. */
  mappedSection?: string;
  builtins: Builtins;
}

const directives = new Map<string, Handler>(
  Object.entries({
    ...blockDirectives,
    ...conditionalDirectives,
    ...dataDirectives,
    ...fileDirectives,
    ...sectionDirectives,
    ...symbolDirectives,
  }),
);

/** GNU as for MIPS, without the MIPS instructions, in one pass over the preprocessor's lines. */
export class Assembler {
  readonly symbols = new Symbols();
  readonly output: Output;
  readonly branches = new Branches<Statement>('.');
  readonly blocks = new Blocks(this);
  readonly deferred = new Deferred(this);
  /** The `.include`s and `.incbin`s so far, how deep the former now nest, and their bytes. */
  readonly files = { count: 0, depth: 0, bytes: 0, missing: false };
  /** Set by `.end`. */
  ended = false;
  private macrosByName = new Map<string, Macro>();
  /** By the name as it was written. */
  private readonly handlers = new Map<string, Handler>();
  private readonly suggestions = new Map<string, string | undefined>();
  private readonly evaluator: Evaluator;

  constructor(
    readonly options: AssemblerOptions,
    readonly messages: Messages,
  ) {
    this.output = new Output(options.sourceMap, options.mappedSection);
    this.evaluator = new Evaluator(this.symbols, (ahead) => this.output.here(ahead));
  }

  /** By their names in lower case. */
  get macros(): ReadonlyMap<string, Macro> {
    return this.macrosByName;
  }

  set macros(macros: ReadonlyMap<string, Macro>) {
    this.macrosByName = new Map(macros);
    this.handlers.clear();
  }

  setMacro(name: string, macro: Macro | undefined): void {
    if (this.macrosByName.get(name) === macro) return;
    if (macro) this.macrosByName.set(name, macro);
    else this.macrosByName.delete(name);
    this.handlers.clear();
  }

  isDirective(name: string): boolean {
    return directives.has(name);
  }

  line(line: Line): void {
    if (isPlain(line.text)) return this.run(statement(line.text, line, 0, true, undefined));
    for (const { text, offset } of splitStatements(line.text)) {
      this.run(statement(text, line, offset, true, undefined));
    }
  }

  run(next: Statement): void {
    if (this.ended) return;
    const { recording } = this.blocks;
    try {
      if (next.text.length > LONGEST_LINE)
        throw limitPassed(`this line is longer than ${LONGEST_LINE} characters`);
      if (recording) this.blocks.record(recording, next);
      else this.dispatch(next);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.error(next, error);
    }
  }

  attempt(culprit: Statement, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.error(culprit, error);
    }
  }

  error(culprit: Statement, problem: Problem, gravity: Gravity = 'error'): void {
    const { place, chain } = locateStatement(culprit, problem.range);
    this.messages.add(gravity, problem, place, chain);
  }

  /** `dotOffset` is how far ahead of the next byte `.` is taken to be. */
  evaluate({ text }: { text: string }, range: Range, dotOffset = 0): Value {
    return this.evaluator.evaluate(text, range, dotOffset);
  }

  /** An operand that must have its value by now. If it has none, that gets reported. */
  constant(culprit: Statement, range: Range): Integer | undefined {
    return this.deferred.now(culprit, range, this.evaluate(culprit, range));
  }

  /** A `constant` that must also lie within bounds. */
  bounded(culprit: Statement, range: Range, what: string, least: number, most: number): number | undefined {
    const value = this.constant(culprit, range);
    if (value === undefined || (typeof value === 'number' && value >= least && value <= most)) return value;
    throw new Problem('operand-range', `${what} must be from ${least} to ${most}, not ${value}`, range);
  }

  defineLabel(name: string, definition: Statement, range?: Range): void {
    const { symbols, output } = this;
    const here = output.here();
    if (isDigit(name.charCodeAt(0))) {
      if (!/^\d+$/.test(name))
        throw new Problem('sequence-syntax', `${quoted(name)} cannot be a label`, range);
      output.freshLabels.push(symbols.defineNumbered(Number(name), here));
      return;
    }
    const earlier = symbols.valueOf(name) ?? 0;
    if (isAddress(earlier) && earlier.section === here.section && earlier.offset === here.offset) return;
    output.freshLabels.push(symbols.define(name, here, true, definition, range));
  }

  handlerOf(name: string): Handler | undefined {
    let handler = this.handlers.get(name);
    if (handler) return handler;
    const key = name.toLowerCase();
    const macro = this.macrosByName.get(key);
    if (!macro)
      handler = directives.get(key) ?? (key[0] === '.' ? this.options.builtins.directives[key] : undefined);
    else if ('run' in macro) handler = macro.run;
    else
      handler = this.options.builtins.shortcut(macro, this) ?? ((_, call) => this.blocks.call(macro, call));
    if (handler) this.handlers.set(name, handler);
    return handler;
  }

  private dispatch(next: Statement): void {
    const { text } = next;
    for (let from = skipBlanks(text, 0); from < text.length;) {
      const to = nameEnd(text, from);
      const name = text.slice(from, to);
      next.at = from;
      next.rest = to;
      if (this.branches.skipping) {
        if (name[0] === '.') conditionalDirectives[name.toLowerCase()]?.(this, next);
        return;
      }
      if (to === from)
        throw new Problem('sequence-syntax', `a statement cannot start with ${quoted(text[from])}`, {
          from,
          to: to + 1,
        });
      const after = skipBlanks(text, to);
      const mark = after < text.length ? text.charCodeAt(after) : 0;
      if (mark === EQUALS) return assign(this, next, after);
      if (mark !== COLON) {
        const handler = this.handlerOf(name);
        return handler ? handler(this, next) : this.options.builtins.unknown(this, next, this.suggest(name));
      }
      const range = { from, to };
      this.attempt(next, () => this.defineLabel(name, next, range));
      from = skipBlanks(text, after + 1);
    }
  }

  private suggest(name: string): string | undefined {
    if (!this.suggestions.has(name)) {
      const macros = [...this.macrosByName.values()].map((macro) => macro.name);
      this.suggestions.set(name, closest(name, [...directives.keys(), ...macros].reverse()));
    }
    return this.suggestions.get(name);
  }
}
