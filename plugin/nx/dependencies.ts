import type { CreateDependenciesContext, ImplicitDependency, TargetConfiguration } from '@nx/devkit';
import { BUILD_EXECUTOR } from './names';

/** The projects that a target's `dependsOn` names outright. */
function namedProjects({ dependsOn = [] }: TargetConfiguration): string[] {
  return dependsOn.flatMap((need) =>
    typeof need === 'string' ? (/^[^:]+(?=:)/.exec(need) ?? []) : (need.projects ?? []),
  );
}

/** `nx affected` follows edges between projects, and Nx draws none for a `dependsOn`. */
export function inferDependencies(
  _options: unknown,
  { projects }: CreateDependenciesContext,
): ImplicitDependency[] {
  const targetsIn = (name: string) => Object.values(projects[name]?.targets ?? {});
  const isAudio = (name: string) => targetsIn(name).some(({ executor }) => executor === BUILD_EXECUTOR);
  // The enum's value, since loading the devkit takes longer than a small build.
  const type = 'implicit' as ImplicitDependency['type'];
  return Object.keys(projects).flatMap((source) =>
    [...new Set(targetsIn(source).flatMap(namedProjects))]
      .filter((target) => target !== source && isAudio(target))
      .map((target) => ({ source, target, type })),
  );
}
