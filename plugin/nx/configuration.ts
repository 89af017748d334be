import type { ProjectGraph } from '@nx/devkit';
import { unknownVersion } from '../config/resolve';

/** The configuration that an `nx` command line names: `-c X`, `--configuration=X` or `project:target:X`. */
export function requestedConfiguration(argv: readonly string[]): string {
  const args = argv.slice(2, argv.includes('--') ? argv.indexOf('--') : undefined);
  for (const [i, arg] of args.entries()) {
    const [, flag, value] = /^(-c|--c|--configuration)(?:=(.*))?$/.exec(arg) ?? [];
    if (flag) return value ?? args[i + 1] ?? '';
  }
  const task = args[0] === 'run' ? args.slice(1).find((arg) => !arg.startsWith('-')) : args[0];
  return task?.split(':').slice(2).join(':') ?? '';
}

/**
 * Throws if `requested` means nothing to the project, for which Nx would build the default version.
 * A name that another project's target has passes, since `-c production` reaches us through its dependencies.
 */
export function checkConfiguration(
  requested: string,
  project: string,
  target: string,
  graph: ProjectGraph,
): void {
  const known = Object.keys(graph.nodes[project]?.data.targets?.[target]?.configurations ?? {});
  if (!requested || known.length === 0 || known.includes(requested)) return;
  const isForeign = ({ executor }: { executor?: string }) => !executor?.startsWith('nx-n64-audio:');
  const targets = Object.values(graph.nodes).flatMap(({ data }) => Object.values(data.targets ?? {}));
  if (targets.some((other) => isForeign(other) && Object.hasOwn(other.configurations ?? {}, requested)))
    return;
  throw unknownVersion(requested, known);
}
