import { flagOf, type Option, type Options } from '../config/options/declare';
import { didYouMean, Fault } from '../support/diagnostics';

type Flag = Option & { key: string };

const REPEATABLE: Option['type'][] = ['strings', 'list', 'words'];
const isNumeric = ({ type }: Option) => type === 'number' || type === 'integer';

function flagsOf(options: Options): Map<string, Flag> {
  const flags = Object.entries(options).filter(
    ([, { only, positional, flag }]) => only !== 'nx' && !positional && flag !== '',
  );
  return new Map(flags.map(([key, option]) => [option.flag ?? flagOf(key), { ...option, key }]));
}

/** The key of the option that takes all the words after `--`. It is the one whose flag is empty. */
const restOf = (options: Options) => Object.keys(options).find((key) => options[key].flag === '');

export function positionalsOf(options: Options): string[] {
  return Object.keys(options).filter((key) => options[key].positional);
}

function placeholderOf(option: Option): string | undefined {
  return option.type === 'boolean' ? undefined : (option.value ?? (isNumeric(option) ? 'NUMBER' : 'NAME'));
}

function valueOf(flag: Flag, written: string, text: string | undefined): boolean | string | number {
  const placeholder = placeholderOf(flag);
  if (!placeholder && text !== undefined) throw new Fault('usage', `${written} takes no value`);
  if (!placeholder) return true;
  if (!text) throw new Fault('usage', `${written} needs a value: ${written} ${placeholder}`);
  if (flag.choices && !flag.choices.includes(text))
    throw new Fault('usage', `${written} takes one of ${flag.choices.join(', ')}, not "${text}"`);
  if (!isNumeric(flag)) return text;
  if (!(Number(text) >= 0)) throw new Fault('usage', `${written} takes a number, not "${text}"`);
  if (flag.type === 'integer' && !Number.isInteger(Number(text)))
    throw new Fault('usage', `${written} takes a whole number, not "${text}"`);
  return Number(text);
}

function unknownFlag(word: string, flags: Map<string, Flag>, takesRest: boolean): Fault {
  const written = word.split('=')[0];
  const known = [...flags.keys()].map((name) => `--${name}`);
  const hint =
    takesRest && !written.startsWith('--')
      ? 'flags for a C compiler go after "--"; "nx g nx-n64-audio:init" brings a Makefile up to date'
      : (didYouMean(written, known) ?? '--help lists the options');
  return new Fault('usage', `unknown option ${written}`, undefined, { hint });
}

/** The values of a command line, by their options' keys, and its words that have no flag. */
export function parseFlags(args: string[], declared: Options) {
  const { parseArgs } = require('node:util') as typeof import('node:util');
  const flags = flagsOf(declared);
  const options = Object.fromEntries(
    [...flags].map(([name, { short, type }]) => [
      name,
      { type: type === 'boolean' ? type : ('string' as const), ...(short && { short }) },
    ]),
  );
  const values: Record<string, unknown> = {};
  const positionals: string[] = [];
  const rest = restOf(declared);
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'option-terminator' && rest) {
      values[rest] = args.slice(token.index + 1);
      break;
    }
    if (token.kind === 'positional') positionals.push(token.value);
    if (token.kind !== 'option') continue;
    const flag = flags.get(token.name);
    if (!flag) throw unknownFlag(args[token.index], flags, rest !== undefined);
    const value = valueOf(flag, token.rawName, token.value);
    values[flag.key] = REPEATABLE.includes(flag.type) ? [values[flag.key] ?? [], value].flat() : value;
  }
  return { values, positionals };
}

export function flagsHelp(options: Options): string[] {
  const rest = restOf(options);
  const lines = [...flagsOf(options)].map(([name, flag]) => {
    const usage = [flag.short ? `-${flag.short},` : '   ', `--${name}`, placeholderOf(flag)].join(' ');
    const choices = flag.choices ? ` (${flag.choices.join(', ')})` : '';
    return `  ${usage.padEnd(30)}${flag.description}${choices}`;
  });
  return rest ? [...lines, `  ${'    -- FLAG...'.padEnd(30)}${options[rest].description}`] : lines;
}
