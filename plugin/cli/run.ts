import { didYouMean, Fault } from '../diagnostics';
import { printDiagnostics } from '../engine/console';
import { describeFailure } from '../engine/failure';
import { COMMANDS } from './commands';
import { Arguments, flagsHelp } from './options';

const EXIT = { ok: 0, failed: 1, usage: 2 };
const HELP_FLAG = { help: { short: 'h', help: 'print this' } };

function print(lines: string[]): number {
  process.stdout.write(`${lines.join('\n')}\n`);
  return EXIT.ok;
}

function overview(): string[] {
  const commands = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(14)}${summary}`);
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
  const { summary, positionals = [], flags, run } = COMMANDS[name];
  const usage = ['n64-audio', name, ...positionals, '[options]'].join(' ');
  const args = new Arguments(rest, { ...flags, ...HELP_FLAG });
  if (args.has('help')) return print([`Usage: ${usage}`, '', `${summary}.`, '', ...flagsHelp(flags)]);
  if (args.positionals.length !== positionals.length) throw new Fault('usage', `the usage is: ${usage}`);
  return (await run(args)) ? EXIT.ok : EXIT.failed;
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
