import { posix } from 'node:path';
import type { Project } from '../../../config/project';
import { closest, type FileReader, Log, normalizePath, type Place } from '../../../support/diagnostics';
import { resolvePath } from '../banks/context';

export type SpecContext = Pick<Project, 'spec' | 'buildDir' | 'tableDefines'> & { reader: FileReader };

export interface LinkedAsset {
  facts: { name: string; place: Place; namePlace?: Place };
  /** The path of its object, from the decomp's root. */
  object: string;
}

/** The objects that the spec includes, or nothing if there is no spec or we cannot read it. */
export function listedObjects(
  { reader, spec, buildDir, tableDefines }: SpecContext,
  log: Log,
): Set<string> | undefined {
  const file = reader.read(spec);
  if (!file) return undefined;
  const { preprocess } =
    require('../../../audio/asm/preprocessor/preprocess') as typeof import('../../../audio/asm/preprocessor/preprocess');
  // The spec is the Makefile's, and a fault in it must not stop the audio from building.
  const reading = new Log();
  const options = { reader, defines: tableDefines, includeDirs: ['.', 'include'], skipMissingIncludes: true };
  const lines = reading.attempt(() => preprocess(file, options, reading))?.lines;
  const fault = reading.items.find(({ severity }) => severity === 'error');
  if (fault) log.warn('spec-unreadable', `the linker spec is not checked: ${fault.message}`, fault.place);
  if (fault || !lines) return undefined;

  const objects = new Set<string>();
  for (const { text } of lines) {
    const written = /^\s*include\s*"([^"]+)"/.exec(text)?.[1];
    if (written !== undefined) objects.add(resolvePath(written, buildDir));
  }
  return objects;
}

/** Warns of each object, by the segment that it belongs in, that the linker spec leaves out. */
export function checkSpec(
  segments: Record<string, readonly LinkedAsset[]>,
  context: SpecContext,
  log: Log,
): void {
  const listed = listedObjects(context, log);
  if (!listed) return;
  const portable = (path: string) => posix.join('$(BUILD_DIR)', posix.relative(context.buildDir, path));
  const built = new Set(Object.values(segments).flatMap((assets) => assets.map(({ object }) => object)));
  const spare = [...listed].filter((path) => path.includes('/assets/audio/') && !built.has(path));

  for (const [segment, assets] of Object.entries(segments)) {
    for (const { facts, object } of assets) {
      if (listed.has(normalizePath(object))) continue;
      const near = closest(object, spare);
      const addition = `add include "${portable(object)}" to the segment "${segment}"`;
      const hint = near ? `${addition}; it has "${portable(near)}", which nothing builds` : addition;
      const message = `${facts.name} is not in ${context.spec}, so it does not reach the ROM`;
      log.warn('spec-missing-object', message, facts.namePlace ?? facts.place, { hint });
    }
  }
}
