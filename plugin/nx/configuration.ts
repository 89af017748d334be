import type { ProjectGraph, TargetConfiguration } from '@nx/devkit';
import { unknownVersion } from '../config/resolve';
import { BUILD_COMMAND, PLUGIN } from './names';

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
  const isForeign = ({ executor, options }: TargetConfiguration) =>
    !executor?.startsWith(`${PLUGIN}:`) && options?.command !== BUILD_COMMAND;
  const targets = Object.values(graph.nodes).flatMap(({ data }) => Object.values(data.targets ?? {}));
  if (targets.some((other) => isForeign(other) && Object.hasOwn(other.configurations ?? {}, requested)))
    return;
  throw unknownVersion(requested, known);
}
