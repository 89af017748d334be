import { findRoot } from '../config/load';
import { BUILD } from '../config/options/build';
import { CONVERT } from '../config/options/convert';
import type { Declaration, ValuesOf } from '../config/options/declare';
import { EXPORT } from '../config/options/export';
import { EXTRACT } from '../config/options/extract';
import { RENDER } from '../config/options/render';
import { REPORT } from '../config/options/report';
import { VERIFY } from '../config/options/verify';
import { WATCH } from '../config/options/watch';

export interface Command extends Declaration {
  run(values: Record<string, unknown>): Promise<boolean>;
}

function command<Declared extends Declaration>(
  declaration: Declared,
  run: (values: ValuesOf<Declared>) => Promise<boolean>,
): Command {
  return { ...declaration, run: (values) => run(values as ValuesOf<Declared>) };
}

const rootOf = ({ root = '.' }: { root?: string }) => findRoot(root);

// Each command loads its own code, and no other's.
const build = () => require('../commands/build') as typeof import('../commands/build');
const watch = () => require('../commands/watch/watch') as typeof import('../commands/watch/watch');
const render = () => require('../commands/render/render') as typeof import('../commands/render/render');
const exporting = () => require('../commands/export/export') as typeof import('../commands/export/export');
const report = () =>
  require('../commands/report/report-command') as typeof import('../commands/report/report-command');
const extract = () => require('../commands/extract/extract') as typeof import('../commands/extract/extract');
const verify = () => require('../commands/verify/verify') as typeof import('../commands/verify/verify');
const convert = () => require('../commands/convert/convert') as typeof import('../commands/convert/convert');

export const COMMANDS: Record<string, Command> = {
  build: command(BUILD, (options) => build().buildCommand(rootOf(options), options)),
  watch: command(WATCH, (options) => watch().watchCommand(rootOf(options), options)),
  render: command(RENDER, (options) =>
    render().render(options, { root: rootOf(options), version: options.version, cwd: process.cwd() }),
  ),
  export: command(EXPORT, (options) =>
    exporting().exportCommand(options, {
      root: rootOf(options),
      version: options.version,
      cwd: process.cwd(),
    }),
  ),
  report: command(REPORT, (options) => report().reportCommand(rootOf(options), options)),
  extract: command(EXTRACT, (options) => extract().extract(rootOf(options), options)),
  verify: command(VERIFY, (options) => verify().verifyCommand(rootOf(options), options)),
  convert: command(CONVERT, (options) => convert().convertCommand('.', options)),
};
