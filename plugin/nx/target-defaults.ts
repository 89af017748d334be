import type { NxJsonConfiguration, ProjectConfiguration, TargetConfiguration } from '@nx/devkit';
import type { Diagnostic } from '../support/diagnostics';
import { BUILD_EXECUTOR } from './names';

/*
 * A target that writes the outputs must never be a cache hit: Nx would restore them with old times, and from a
 * hash that misses some of their sources. But `targetDefaults` outrank what a plugin infers, and most workspaces
 * have one that caches `build` and replaces its inputs. Those inputs are names, such as "production", which a
 * project may define for itself. So we add an input to them that differs on every run.
 */

type Inputs = NonNullable<TargetConfiguration['inputs']>;
type NamedInputs = Record<string, Inputs>;

export const NEVER_THE_SAME = { runtime: 'node -p "crypto.randomUUID()"' };

/** A key of `targetDefaults` is a name or a glob. This errs towards a match, which costs only time. */
const mayMatch = (key: string, name: string) =>
  key === name || (/[*?{[(]/.test(key) && name.startsWith(key.replace(/[!+@]?[*?{[(].*/, '')));

/** The entries of `targetDefaults` under any key that may apply to one of these targets or executors. */
export function defaultsFor(nxJson: NxJsonConfiguration, names: string[]): TargetConfiguration[] {
  return Object.entries(nxJson.targetDefaults ?? {})
    .filter(([key]) => names.some((name) => mayMatch(key, name)))
    .flatMap(([, entries]) => entries as TargetConfiguration | TargetConfiguration[]);
}

/** The name of the project's own named input that this refers to, if it does. */
function ownName(input: Inputs[number]): string[] {
  if (typeof input === 'string') return /^[\w-]+$/.test(input) ? [input] : [];
  return 'input' in input && !('dependencies' in input || 'projects' in input) ? [input.input] : [];
}

/** The named inputs that keep the defaults from giving any of these targets a cache hit. */
export function uncachingInputs(nxJson: NxJsonConfiguration, targets: string[]): NamedInputs {
  const named: NamedInputs = { default: ['{projectRoot}/**/*'], ...nxJson.namedInputs };
  // A key that names the executor hides those that name a target.
  const defaults = defaultsFor(nxJson, nxJson.targetDefaults?.[BUILD_EXECUTOR] ? [BUILD_EXECUTOR] : targets);
  if (!defaults.some(({ cache }) => cache)) return {};
  const used = defaults.flatMap(({ inputs = [] }) => inputs.flatMap(ownName)).filter((name) => named[name]);
  return Object.fromEntries(used.map((name) => [name, [...named[name], NEVER_THE_SAME]]));
}

/** For an inferred target that writes the outputs: a warning if caching only wastes time, or else an error. */
export function checkNotCached(project: ProjectConfiguration, name: string): Diagnostic | undefined {
  const { cache, inputs = [] } = project.targets?.[name] ?? {};
  if (!cache) return undefined;
  const all = [...inputs, ...inputs.flatMap(ownName).flatMap((own) => project.namedInputs?.[own] ?? [])];
  const misses = all.some((input) => (input as { runtime?: string }).runtime === NEVER_THE_SAME.runtime);
  const result = misses ? 'Nx stores outputs that it can never use' : 'Nx could bring back stale outputs';
  return {
    severity: misses ? 'warning' : 'error',
    code: 'nx-cached',
    message: `"cache" is set for the target "${name}", so ${result}`,
    hint: `add "${BUILD_EXECUTOR}": {} to "targetDefaults" in nx.json, and set no "cache" there or in a project.json`,
  };
}
