import { resolve } from 'node:path';
import { printDiagnostics } from '../../plugin/build/console';
import { describeFailure } from '../../plugin/build/failure';
import { parseFlags } from '../../plugin/cli/flags';
import { buildCommand } from '../../plugin/commands/build';
import { BUILD, type BuildCommandOptions } from '../../plugin/config/options/build';
import type { Option, Options } from '../../plugin/config/options/declare';
import { requestedConfiguration } from '../../plugin/nx/command-line';
import { checkConfiguration } from '../../plugin/nx/configuration';
import { checkNxVersion } from '../../plugin/nx/version';
import { Fault } from '../../plugin/support/diagnostics';

/** The executor's options, as flags of their own names. */
const OPTIONS: Options = Object.fromEntries(
  Object.entries<Option>(BUILD.options)
    .filter(([, { only }]) => only !== 'cli')
    .map(([key, option]) => [key, { ...option, only: undefined, flag: undefined }]),
);

/** Nx forwards flags as they were typed, so this takes the spellings that it takes for an executor. */
export function optionsIn(args: readonly string[]): BuildCommandOptions {
  const flags = args.flatMap((arg, i) => {
    const switchAt = (at: number) => /^--(no-)?(\w+)(?:=(true|false))?$/.exec(args[at] ?? '') ?? [];
    const isSwitch = (at: number) => OPTIONS[switchAt(at)[2] ?? '']?.type === 'boolean';
    if (/^(true|false)$/.test(arg) && isSwitch(i - 1)) return [];
    if (!isSwitch(i)) return [arg];
    const [, negated, name, value = args[i + 1]] = switchAt(i);
    return negated || value === 'false' ? [] : [`--${name}`];
  });
  const { values, positionals } = parseFlags(flags, OPTIONS);
  if (positionals.length > 0) throw new Fault('usage', `"${positionals[0]}" is not an option of build`);
  const options = values as BuildCommandOptions;
  return { ...options, define: options.define?.flatMap((items) => items.split(',')) };
}

function checkRequested(): void {
  const { NX_TASK_TARGET_PROJECT: project = '', NX_TASK_TARGET_TARGET: target = '' } = process.env;
  const requested = requestedConfiguration();
  if (!requested || requested === process.env.NX_TASK_TARGET_CONFIGURATION) return;
  const { readCachedProjectGraph } = require('@nx/devkit') as typeof import('@nx/devkit');
  checkConfiguration(requested, project, target, readCachedProjectGraph());
}

/** Does what the `build` executor does, without the time that Nx takes to start one. */
export async function runAsCommand(args: readonly string[]): Promise<boolean> {
  try {
    const unsupported = checkNxVersion(process.cwd());
    if (unsupported) printDiagnostics([unsupported], '.');
    if (unsupported?.severity === 'error') return false;
    checkRequested();
    const { root = '.', stage, ...options } = optionsIn(args);
    return await buildCommand(resolve(root), { ...options, stages: stage && [stage] });
  } catch (error) {
    printDiagnostics([describeFailure(error)], '.');
    return false;
  }
}
