import { build } from '../build/build';
import { printBuild, withProgress } from '../build/console';
import type { Overrides } from '../build/result';
import { overridesOf } from '../config/compiler-flags';
import type { BuildCommandOptions } from '../config/options/build';

function targetOf({ buildDir, endian, bitwidth }: BuildCommandOptions): Overrides['target'] {
  if (!buildDir && !endian && !bitwidth) return undefined;
  return { buildDir, endian, pointerBits: bitwidth && (bitwidth === '64' ? 64 : 32) };
}

/** Builds what changed, and prints how that went. */
export async function buildCommand(root: string, options: BuildCommandOptions): Promise<boolean> {
  const { version, stages, force, explain, quiet } = options;
  const request = {
    version,
    stages,
    force,
    ...overridesOf(options),
    target: targetOf(options),
    outputsOnly: true,
  };
  const result = await withProgress((hooks) => build(root, { ...request, ...hooks }));
  printBuild(result, root, { explain, quiet });
  return result.ok;
}
