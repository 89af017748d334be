import { didYouMean } from '../../../support/diagnostics';
import { nameEnd, skipBlanks } from '../characters';
import { MOST_PARAMETERS } from '../limits';
import { Problem, quoted, tooManyParameters } from '../problem';
import type { Handler } from './assembler';
import { argumentEnd, argumentsOf, nextArgument, squeeze, unquoted, wrongCount } from './operands';
import { nameOf, type Statement } from './statement';

export interface Parameter {
  name: string;
  fallback: string;
  qualifier: 'req' | 'vararg' | undefined;
}

/** A `.macro`. */
export interface TextMacro {
  /** As written. Calls may use either case, so tables of macros go by the lower-case name. */
  name: string;
  parameters: Parameter[];
  body: Statement[];
  definition: Statement;
}

/** A macro whose work the assembler does itself. */
export interface NativeMacro {
  name: string;
  run: Handler;
}

export type Macro = TextMacro | NativeMacro;

/** An argument as a macro's body gets it. */
export function argumentText(text: string, from: number, to: number): string {
  const inner = unquoted(text, from, to);
  const written = text.slice(inner.from, inner.to);
  return inner.from === from && /\s/.test(written) ? squeeze(written) : written;
}

const QUALIFIER = /\s*:\s*(\w*)/y;

/** The name and parameters of a `.macro` statement. */
export function readHead({ text, rest }: Statement): Pick<TextMacro, 'name' | 'parameters'> {
  const takeName = (from: number) => {
    const to = nameEnd(text, from);
    if (to > from && !/\d/.test(text[from])) return text.slice(from, to);
    throw new Problem('sequence-syntax', 'expected a name', { from, to: Math.max(to, from + 1) });
  };
  let at = skipBlanks(text, rest);
  const name = takeName(at);
  const parameters: Parameter[] = [];
  const seen = new Set<string>();
  for (at = nextArgument(text, at + name.length); at < text.length; at = nextArgument(text, at)) {
    const parameter: Parameter = { name: takeName(at), fallback: '', qualifier: undefined };
    const range = { from: at, to: (at += parameter.name.length) };
    const fail = (message: string) => new Problem('sequence-syntax', message, range);
    if (seen.has(parameter.name)) throw fail(`"${parameter.name}" cannot be a parameter twice`);
    if (parameters.at(-1)?.qualifier === 'vararg') throw fail('no parameter can follow a :vararg one');
    QUALIFIER.lastIndex = at;
    const qualifier = QUALIFIER.exec(text)?.[1];
    if (qualifier !== undefined) {
      if (qualifier !== 'req' && qualifier !== 'vararg')
        throw fail(`expected req or vararg, not ${quoted(qualifier)}`);
      parameter.qualifier = qualifier;
      at = QUALIFIER.lastIndex;
    }
    at = skipBlanks(text, at);
    if (text[at] === '=') {
      const from = skipBlanks(text, at + 1);
      parameter.fallback = argumentText(text, from, (at = argumentEnd(text, from)));
    }
    if (parameters.length === MOST_PARAMETERS) throw tooManyParameters();
    seen.add(parameter.name);
    parameters.push(parameter);
  }
  return { name, parameters };
}

const KEYWORD = /([A-Za-z_.$][\w.$]*)\s*=(?!=)\s*/y;

/** Each parameter's text in one call. */
export function bindArguments({ parameters }: TextMacro, call: Statement): Map<string, string> {
  const { text } = call;
  const values = new Map(parameters.map(({ name, fallback }) => [name, fallback]));
  for (let at = skipBlanks(text, call.rest), position = 0; at < text.length;) {
    KEYWORD.lastIndex = at;
    const keyword = KEYWORD.exec(text)?.[1];
    const parameter = keyword ? parameters.find(({ name }) => name === keyword) : parameters[position++];
    if (!parameter && keyword) {
      const range = { from: at, to: at + keyword.length };
      const hint = didYouMean(keyword, values.keys());
      throw new Problem('operand-count', `${nameOf(call)} has no parameter "${keyword}"`, range, { hint });
    }
    if (!parameter) throw wrongCount(call, argumentsOf(call), 0, parameters.length);
    const from = keyword ? KEYWORD.lastIndex : at;
    const takesAll = parameter.qualifier === 'vararg' && !keyword;
    const to = takesAll ? text.length : argumentEnd(text, from);
    const value = takesAll ? squeeze(text.slice(from)) : argumentText(text, from, to);
    if (value) values.set(parameter.name, value);
    at = nextArgument(text, to);
  }
  const missing = parameters.find(({ name, qualifier }) => qualifier === 'req' && !values.get(name));
  if (missing) throw new Problem('operand-count', `${nameOf(call)} needs a value for "${missing.name}"`);
  return values;
}

/** `\name`, `\@`, `\()`, and the older `&name`, which GNU as also replaces. */
const REFERENCE = /\\(?:\(([^()]*)\)|(@)|([\w.$]+))|&\s*([A-Za-z_.$][\w.$]*)&?/g;

/** A statement's text with arguments put in. `serial` is the value of `\@`, and `charge` counts characters. */
export function putArguments(
  text: string,
  values: ReadonlyMap<string, string>,
  serial: number,
  charge: (characters: number) => void,
): string {
  if (!text.includes('\\') && !text.includes('&')) return text;
  return text.replace(REFERENCE, (match, literal?: string, at?: string, name?: string, oldName?: string) => {
    const replacement = literal ?? (at ? String(serial) : values.get(name ?? oldName ?? '')) ?? match;
    charge(replacement.length);
    return replacement;
  });
}
