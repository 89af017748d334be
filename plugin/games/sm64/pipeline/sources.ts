import { posix } from 'node:path';
import { outputName } from '../../../audio/samples/names';
import type { Project } from '../../../config/project';
import type { Log } from '../../../support/diagnostics';
import { type Listing, type Source, type SourceKind, winningSources } from '../../pipeline/sources';
import { byCodePoint } from '../tables/order';
import { releaseOf } from '../versions';

/** The name that banks and `sequences.json` know a file by. */
export const nameOf = (path: string) => posix.parse(path).name;

/** The folder below `sequences/` with this version's own songs. The iQue release has Shindou's. */
export function versionFolder({ version, tableDefines }: Project, files: readonly string[]): string {
  if (version !== 'cn' && files.some((file) => file.startsWith(`sequences/${version}/`))) return version;
  const release = releaseOf(tableDefines);
  return release === 'cn' ? 'sh' : release;
}

function kindOf(file: string, ownFolder: string): [SourceKind, output: string] | undefined {
  const [top, ...below] = file.split('/');
  const { dir, name, ext } = posix.parse(file);
  if (top === 'samples' && below.length === 2 && outputName(file)) return ['sample', `${dir}/${name}.aifc`];
  if (dir === 'sound_banks' && ext === '.json') return ['soundfont', file];
  const isBuilt = dir === 'sequences' || dir === `sequences/${ownFolder}`;
  return isBuilt && ['.s', '.m64'].includes(ext) ? ['sequence', `${dir}/${name}.m64`] : undefined;
}

/** The original builds only `.aiff`, so forks keep masters in other formats beside them. */
function withoutMasters(sources: Source[], log: Log): Source[] {
  const aiffs = new Map(
    sources.filter(({ path }) => path.endsWith('.aiff')).map((source) => [source.output, source]),
  );
  return sources.filter((source) => {
    const aiff = aiffs.get(source.output) ?? source;
    if (aiff === source) return true;
    const message = `nothing is built from this file, because ${aiff.path} has its name`;
    log.warn(
      'source-ignored',
      message,
      { file: source.path },
      { hint: 'to use it, remove that one, or give this one another name and put that in the bank' },
    );
    return false;
  });
}

/** A bank has no output of its own, and a `.m64` needs none: their `output` only names their step. */
export function sm64Sources([{ tree, files }]: Listing, project: Project, log: Log): Source[] {
  const ownFolder = versionFolder(project, files);
  const sources = files.flatMap((file): Source[] => {
    const found = kindOf(file, ownFolder);
    const name = file.slice(file.indexOf('/') + 1);
    return found ? [{ kind: found[0], path: `${tree}/${file}`, name, output: found[1] }] : [];
  });
  const banks = sources
    .filter(({ kind }) => kind === 'soundfont')
    .sort((a, b) => byCodePoint(a.name, b.name));
  const others = sources.filter(({ kind }) => kind !== 'soundfont');
  return [...winningSources([withoutMasters(others, log)], log), ...banks];
}

export function sm64Aliases({ outputDir }: Project, sources: readonly Source[]): Map<string, string> {
  return new Map(
    sources.flatMap(({ output, knownAs }) =>
      knownAs ? [[`${outputDir}/${knownAs}`, `${outputDir}/${output}`]] : [],
    ),
  );
}
