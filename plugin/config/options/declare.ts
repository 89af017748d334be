/** Nx hands over what looks like a number as one. */
export type Word = string | number;
/** Nx hands over an option that was repeated as a list, and one that was given once as it is. */
export type Words = Word | Word[];

interface ValueTypes {
  boolean: boolean;
  string: string;
  number: number;
  integer: number;
  word: Word;
  /** May be repeated, and Nx splits it at commas. */
  strings: string[];
  /** Like `strings`, for items that may be numbers. */
  list: number | Word[];
  /** May be repeated, and keeps its commas. */
  words: Words;
}

/** One option. Its place in Nx's schemas, its flag and its TypeScript type all come from this. */
export interface Option {
  type: keyof ValueTypes;
  description: string;
  /** What stands for the value in `--help`, such as `FILE`. */
  value?: string;
  /** Its name on the command line, where that is not its key with hyphens. */
  flag?: string;
  short?: string;
  choices?: readonly string[];
  default?: boolean | Word;
  minimum?: number;
  maximum?: number;
  required?: true;
  /** It is given with no flag before it. */
  positional?: true;
  /** What Nx asks when it is left out. */
  prompt?: string;
  /** It exists only under Nx, or only on the command line. */
  only?: 'nx' | 'cli';
}

export type Options = Record<string, Option>;

/** An executor, a generator or a command of `n64-audio`. */
export interface Declaration<Own extends Options = Options> {
  description: string;
  options: Own;
  /** It runs until it is stopped. */
  continuous?: true;
}

export function declare<const Own extends Options>(declaration: Declaration<Own>): Declaration<Own> {
  return declaration;
}

type ValueOf<One extends Option> = One extends { choices: readonly (infer Choice)[] }
  ? One['type'] extends 'strings'
    ? Choice[]
    : Choice
  : ValueTypes[One['type']];

type RequiredKeys<Own extends Options> = {
  [Key in keyof Own]: Own[Key] extends { required: true } ? Key : never;
}[keyof Own];

/** What the code behind a declaration is given. */
export type ValuesOf<Declared extends Declaration, Own extends Options = Declared['options']> = {
  [Key in RequiredKeys<Own>]: ValueOf<Own[Key]>;
} & { [Key in Exclude<keyof Own, RequiredKeys<Own>>]?: ValueOf<Own[Key]> };

/** `loopStart` is typed as `--loop-start`. */
export function flagOf(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
