import { outputName } from '../../../audio/samples/names';
import type { Project } from '../../../config/project';
import type { Log } from '../../../support/diagnostics';
import { type Listing, type Source, type SourceKind, winningSources } from '../../pipeline/sources';

type Classifier = (name: string) => [SourceKind, output: string] | undefined;

const byExtension =
  (kind: SourceKind, extension: RegExp, replacement: string): Classifier =>
  (name) =>
    extension.test(name) ? [kind, name.replace(extension, replacement)] : undefined;

/** The original extractor's debug mode leaves a copy of each sample and blob in a folder `aifc`. */
export const isExtractorCopy = ({ assetsDir }: Project, tree: string, file: string) =>
  tree !== assetsDir && /^[^/]+\/[^/]+\/aifc\//.test(file);

const blob = byExtension('blob', /\.bin$/i, '.bin');

const FOLDERS = new Map<string, Classifier>([
  [
    'samples',
    (name) => {
      const output = outputName(name);
      return output === undefined ? blob(name) : ['sample', output];
    },
  ],
  ['samplebanks', byExtension('samplebank', /\.xml$/i, '.o')],
  ['soundfonts', byExtension('soundfont', /\.xml$/i, '.o')],
  ['sequences', byExtension('sequence', /\.seq$/i, '.o')],
]);

/** What a file below a tree builds into, if anything. */
export function sourceAt(tree: string, file: string): Source | undefined {
  const slash = file.indexOf('/');
  // "Samples" is the same folder on Windows, so it is on every system.
  const [folder, name] = [file.slice(0, Math.max(slash, 0)).toLowerCase(), file.slice(slash + 1)];
  const found = FOLDERS.get(folder)?.(name);
  return found && { kind: found[0], path: `${tree}/${file}`, name, output: `${folder}/${found[1]}` };
}

export function zeldaSources(listing: Listing, project: Project, log: Log): Source[] {
  const trees = listing.map(({ tree, files }) =>
    files.flatMap((file) => (isExtractorCopy(project, tree, file) ? [] : (sourceAt(tree, file) ?? []))),
  );
  return winningSources(trees, log);
}

export function zeldaAliases({ outputDir }: Project, sources: readonly Source[]): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const { kind, path, output, knownAs } of sources) {
    if (knownAs) aliases.set(`${outputDir}/${knownAs}`, `${outputDir}/${output}`);
    // Fonts name their bank by the copy of its XML that the Makefile puts among the outputs.
    if (kind === 'samplebank' || kind === 'soundfont')
      aliases.set(`${outputDir}/${output.replace(/\.o$/, '.xml')}`, path);
  }
  return aliases;
}
