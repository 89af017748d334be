import { plural } from '../../../support/diagnostics';
import { CHARACTERS_PER_COUNT, DEEPEST_NESTING, MOST_TOKENS, MOST_TOKENS_PER_USE } from '../limits';
import { limitPassed, Problem } from '../problem';
import { Definition } from './definition';
import type { Definitions } from './definitions';
import { substitute } from './substitution';
import { type Token, token } from './tokens';

/** The source after a macro's name, where its arguments may be. */
export interface TokenSupply {
  startsWithParenthesis(): boolean;
  next(): Token | undefined;
}

/** Tokens still to be scanned, the next one last. A definition marks where its expansion ends. */
type Pending = (Token | Definition)[];

/** Expands macros as C does: arguments first, then the result again, but never a macro within itself. */
export class Expander {
  private readonly active = new Set<Definition>();
  private inCondition = false;
  private madeInAll = 0;
  private madeNow = 0;

  /** `dynamic` gives the text of a macro such as `__LINE__`. */
  constructor(
    private readonly definitions: () => Definitions,
    private readonly dynamic: (name: string) => string | undefined,
  ) {}

  expand(tokens: readonly Token[], supply?: TokenSupply): Token[] {
    this.active.clear();
    this.madeNow = 0;
    return this.scan(tokens, 0, supply);
  }

  /** Expands the text of an `#if`, where the name after `defined` stays as it is. */
  expandCondition(tokens: readonly Token[]): Token[] {
    this.inCondition = true;
    try {
      return this.expand(tokens);
    } finally {
      this.inCondition = false;
    }
  }

  private readonly charge = (tokens: number, characters = 0): void => {
    const count = tokens + Math.floor(characters / CHARACTERS_PER_COUNT);
    this.madeNow += count;
    this.madeInAll += count;
    if (this.madeNow > MOST_TOKENS_PER_USE) {
      throw limitPassed(`this macro expands to more than ${MOST_TOKENS_PER_USE} tokens`);
    }
    if (this.madeInAll > MOST_TOKENS)
      throw limitPassed(`macros expand to more than ${MOST_TOKENS} tokens in all`);
  };

  private scan(tokens: readonly Token[], depth: number, supply?: TokenSupply): Token[] {
    if (depth > DEEPEST_NESTING) throw limitPassed(`macro arguments nest more than ${DEEPEST_NESTING} deep`);
    const definitions = this.definitions();
    const pending: Pending = tokens.toReversed();
    const result: Token[] = [];
    let spaceOwed = false;
    for (let next = this.take(pending); next; next = this.take(pending)) {
      const spaced: boolean = next.spaced || spaceOwed;
      const definition = next.spent ? undefined : definitions.get(next.text);
      const expands =
        definition &&
        !(this.inCondition && followsDefined(result)) &&
        (!definition.parameters || opensArguments(pending, supply));
      spaceOwed = false;
      if (!expands) {
        if (next.text.length > CHARACTERS_PER_COUNT) this.charge(0, next.text.length);
        result.push(spaced === next.spaced ? next : token(next.text, spaced, next.spent));
        continue;
      }
      const body = this.bodyOf(definition, pending, depth, supply);
      this.active.add(definition);
      pending.push(definition);
      for (let i = body.length - 1; i >= 0; i--) pending.push(body[i]);
      spaceOwed = spaced;
    }
    return result;
  }

  private take(pending: Pending, supply?: TokenSupply): Token | undefined {
    let next = pending.pop();
    for (; next instanceof Definition; next = pending.pop()) this.active.delete(next);
    next ??= supply?.next();
    const definition = next && this.active.size > 0 ? this.definitions().get(next.text) : undefined;
    return next && definition && this.active.has(definition) ? token(next.text, next.spaced, true) : next;
  }

  private bodyOf(definition: Definition, pending: Pending, depth: number, supply?: TokenSupply): Token[] {
    const dynamic = definition.body ? undefined : this.dynamic(definition.name);
    if (dynamic !== undefined) return [token(dynamic, false)];
    const written = definition.parameters ? this.takeArguments(definition, pending, supply) : [];
    const scanned: Token[][] = [];
    const expanded = (index: number) => (scanned[index] ??= this.scan(written[index] ?? [], depth + 1));
    this.charge(1);
    return substitute({ definition, written, expanded, charge: this.charge });
  }

  private takeArguments(definition: Definition, pending: Pending, supply?: TokenSupply): Token[][] {
    const { name, parameters = [], variadic } = definition;
    const fail = (message: string) =>
      new Problem('operand-count', message, undefined, {
        related: [{ message: `"${name}" is defined here`, place: definition.place() }],
      });
    const written: Token[][] = [[]];
    this.take(pending, supply);
    for (let depth = 0; ;) {
      const next = this.take(pending, supply);
      if (!next) throw fail(`the arguments of "${name}" lack their ")"`);
      this.charge(1);
      if (next.text === '(') depth++;
      else if (next.text === ')' && depth-- === 0) break;
      const separates =
        next.text === ',' && depth === 0 && !(variadic && written.length === parameters.length);
      if (separates) written.push([]);
      else written[written.length - 1].push(next);
    }
    const least = parameters.length - (variadic ? 1 : 0);
    if (least === 0 && written.length === 1 && written[0].length === 0) return [];
    if (written.length < least || written.length > parameters.length) {
      throw fail(
        `"${name}" takes ${variadic ? 'at least ' : ''}${plural(least, 'argument')}, not ${written.length}`,
      );
    }
    return written;
  }
}

function opensArguments(pending: Pending, supply?: TokenSupply): boolean {
  const next = pending.findLast((item): item is Token => !(item instanceof Definition));
  return next ? next.text === '(' : (supply?.startsWithParenthesis() ?? false);
}

function followsDefined(tokens: readonly Token[]): boolean {
  return tokens.at(tokens.at(-1)?.text === '(' ? -2 : -1)?.text === 'defined';
}
