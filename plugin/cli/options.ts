import { didYouMean, Fault } from '../diagnostics';

export interface Flag {
  short?: string;
  /** The placeholder for its value in the help. A flag without one is a switch. */
  value?: string;
  choices?: readonly string[];
  help: string;
}

export type Flags = Record<string, Flag>;

/** The values given for each flag; a switch has an empty one. */
export class Arguments {
  readonly positionals: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(args: string[], flags: Flags) {
    const { parseArgs } = require('node:util') as typeof import('node:util');
    const options = Object.fromEntries(
      Object.entries(flags).map(([name, { short, value }]) => [
        name,
        { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
      ]),
    );
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.positionals.push(token.value);
      if (token.kind !== 'option') continue;
      checkFlag(flags, token.name, token.rawName, token.value);
      this.values.set(token.name, [...this.all(token.name), token.value ?? '']);
    }
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  text<Value extends string = string>(name: string): Value | undefined {
    return this.all(name).at(-1) as Value | undefined;
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && !(Number(text) >= 0))
      throw new Fault('usage', `--${name} takes a number, not "${text}"`);
    return text === undefined ? undefined : Number(text);
  }

  all(name: string): string[] {
    return this.values.get(name) ?? [];
  }
}

function checkFlag(flags: Flags, name: string, written: string, value: string | undefined): void {
  if (!Object.hasOwn(flags, name)) {
    const hint =
      didYouMean(
        written,
        Object.keys(flags).map((known) => `--${known}`),
      ) ?? '--help lists the options';
    throw new Fault('usage', `unknown option ${written}`, undefined, { hint });
  }
  const { value: placeholder, choices } = flags[name];
  if (placeholder && !value) throw new Fault('usage', `${written} needs a value: ${written} ${placeholder}`);
  if (!placeholder && value !== undefined) throw new Fault('usage', `${written} takes no value`);
  if (choices && !choices.includes(value ?? '')) {
    throw new Fault('usage', `${written} takes one of ${choices.join(', ')}, not "${value}"`);
  }
}

export function flagsHelp(flags: Flags): string[] {
  return Object.entries(flags).map(([name, { short, value, choices, help }]) => {
    const usage = `${short ? `-${short},` : '   '} --${name}${value ? ` ${value}` : ''}`;
    return `  ${usage.padEnd(30)}${help}${choices ? ` (${choices.join(', ')})` : ''}`;
  });
}

/** `NAME` or `NAME=VALUE`, as a C compiler takes them. */
export function parseDefines(items: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    items.map((item) => {
      const [, name, value = '1'] = /^([A-Za-z_]\w*)(?:=(.*))?$/.exec(item) ?? [];
      if (!name) throw new Fault('usage', `a define is NAME or NAME=VALUE, not "${item}"`);
      return [name, value];
    }),
  );
}
