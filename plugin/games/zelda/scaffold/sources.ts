import { didYouMean, Fault } from '../../../support/diagnostics';
import type { Decomp } from '../../scaffolding/decomp';

export type Kind = 'samples' | 'samplebanks' | 'soundfonts' | 'sequences';

export interface Source {
  /** The file that counts, from the decomp's root. */
  path: string;
  /** Its path below the folder of its kind. */
  relative: string;
}

/** The sources of one kind. A committed file hides its extracted namesake. */
export function listSources(decomp: Decomp, kind: Kind, pattern: RegExp): Source[] {
  const { assetsDir, extractedDir } = decomp.project;
  const found = new Map<string, Source>();
  for (const folder of [`${extractedDir}/assets/audio/${kind}`, `${assetsDir}/${kind}`]) {
    for (const relative of decomp.filesBelow(folder).filter((name) => pattern.test(name))) {
      found.set(relative, { path: `${folder}/${relative}`, relative });
    }
  }
  return [...found.values()];
}

/** How XML and the linker spec name a file in the build folder. */
export function builtPath(kind: Kind, relative: string): string {
  return `$(BUILD_DIR)/assets/audio/${kind}/${relative}`;
}

/** A new source must not hide an extracted one, even on a disk that ignores case. */
export function checkFree(decomp: Decomp, kind: Kind, relative: string): void {
  const same = listSources(decomp, kind, /./).find(
    (source) => source.relative.toLowerCase() === relative.toLowerCase(),
  );
  if (same) throw new Fault('name-taken', `${same.path} exists already`);
}

export function createSource(decomp: Decomp, kind: Kind, relative: string, content: string): Source {
  checkFree(decomp, kind, relative);
  const path = `${decomp.project.assetsDir}/${kind}/${relative}`;
  decomp.create(path, content);
  return { path, relative };
}

/** Points `source` at a committed file, which is a copy if it was extracted. */
export function makeEditable(decomp: Decomp, kind: Kind, source: Source): void {
  const path = `${decomp.project.assetsDir}/${kind}/${source.relative}`;
  if (source.path === path) return;
  decomp.create(path, decomp.read(source.path).bytes);
  decomp.say(`Copied ${source.path} to ${path}, which now replaces it.`);
  source.path = path;
}

/** The lowest number that is not in `used`. */
export function firstFree(used: Iterable<number>): number {
  const taken = new Set(used);
  let index = 0;
  while (taken.has(index)) index++;
  return index;
}

/** The build warns of this too, but here there is still time to think again. */
export function checkRoom(decomp: Decomp, table: 'banks' | 'fonts' | 'sequences', index: number): void {
  const limit = decomp.project.limits[table];
  if (index < limit) return;
  const message = `the engine has room for ${limit} ${table}, and this goes past them`;
  const hint = `replace one instead, or enlarge the engine's tables and set limits.${table} in audio.yml`;
  decomp.log.warn('engine-limit', message, undefined, { hint });
}

/** Before extraction a decomp looks empty, and index 0 would seem free. */
export function requireExtracted(decomp: Decomp): void {
  const { xmlDir, extractedDir } = decomp.project;
  if (decomp.reader.list(xmlDir).length === 0) return;
  if (listSources(decomp, 'samplebanks', /\.xml$/i).length > 0) return;
  const message = `the game's audio is not in ${extractedDir} yet, so the next free index is not known`;
  throw new Fault('not-extracted', message, undefined, { hint: 'run "nx run audio:rom-extract" first' });
}

/** The bank or font that an option names: by its name, its index or its file. */
export function pick<T extends Source>(
  what: string,
  wanted: string | number,
  sources: T[],
  model: (source: T) => { name: string; index: number },
): T {
  const text = String(wanted);
  const found =
    sources.find((source) => [model(source).name, String(model(source).index)].includes(text)) ??
    sources.find(({ path, relative }) => [path, relative, relative.replace(/\.xml$/i, '')].includes(text));
  if (found) return found;
  const names = sources.map((source) => model(source).name);
  const hint = didYouMean(text, names) ?? `the project has: ${names.join(', ') || 'none'}`;
  throw new Fault('name-unknown', `there is no ${what} "${text}"`, undefined, { hint });
}
