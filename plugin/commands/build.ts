import { build } from '../build/build';
import { printBuild, withProgress } from '../build/console';
import { overridesOf } from '../config/compiler-flags';
import type { BuildCommandOptions } from '../config/options/build';

/** Builds what changed, and prints how that went. */
export async function buildCommand(root: string, options: BuildCommandOptions): Promise<boolean> {
  const { version, stages, force, explain, quiet } = options;
  const request = { version, stages, force, ...overridesOf(options), outputsOnly: true };
  const result = await withProgress((hooks) => build(root, { ...request, ...hooks }));
  printBuild(result, root, { explain, quiet });
  return result.ok;
}
