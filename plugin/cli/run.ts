import { didYouMean, Fault } from '../support/diagnostics';
import { printDiagnostics } from '../build/console';
import { describeFailure } from '../build/failure';
import { COMMANDS } from './commands';
import { flagsHelp, parseFlags, positionalsOf } from './flags';

const EXIT = { ok: 0, failed: 1, usage: 2 };
const HELP_FLAG = { help: { type: 'boolean', short: 'h', description: 'Print this.' } } as const;

function print(lines: string[]): number {
  process.stdout.write(`${lines.join('\n')}\n`);
  return EXIT.ok;
}

function overview(): string[] {
  const commands = Object.entries(COMMANDS).map(
    ([name, { description }]) => `  ${name.padEnd(14)}${description}`,
  );
  return [
    'Usage: n64-audio COMMAND [options]',
    '',
    ...commands,
    '',
    '"n64-audio COMMAND --help" lists its options.',
  ];
}

async function dispatch([name = '--help', ...rest]: string[]): Promise<number> {
  if (['--help', '-h', 'help'].includes(name)) return print(overview());
  if (name === '--version') return print([require('../../../package.json').version]);
  if (!Object.hasOwn(COMMANDS, name)) {
    const hint = didYouMean(name, Object.keys(COMMANDS)) ?? '--help lists the commands';
    throw new Fault('usage', `unknown command "${name}"`, undefined, { hint });
  }
  const { description, options, run } = COMMANDS[name];
  const keys = positionalsOf(options);
  const usage = ['n64-audio', name, ...keys.map((key) => key.toUpperCase()), '[options]'].join(' ');
  const { values, positionals } = parseFlags(rest, { ...options, ...HELP_FLAG });
  if (values.help) return print([`Usage: ${usage}`, '', description, '', ...flagsHelp(options)]);
  if (positionals.length !== keys.length) throw new Fault('usage', `the usage is: ${usage}`);
  keys.forEach((key, i) => (values[key] = positionals[i]));
  return (await run(values)) ? EXIT.ok : EXIT.failed;
}

/** Runs the command line, and gives its exit code. */
export async function runCli(args: string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    const diagnostic = describeFailure(error);
    printDiagnostics([diagnostic], '.');
    return diagnostic.code === 'usage' ? EXIT.usage : EXIT.failed;
  }
}
