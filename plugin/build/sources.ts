import { resolve } from 'node:path';
import type { Project } from '../config/project';
import type { Log } from '../support/diagnostics';
import { outputName } from '../audio/samples/names';
import { walk } from './walk';

export type SourceKind = 'sample' | 'blob' | 'samplebank' | 'soundfont' | 'sequence';

export interface Source {
  kind: SourceKind;
  /** From the decomp's root. */
  path: string;
  /** Below its own folder, such as `samples/`. */
  name: string;
  /** Its first output, below the output folder. Sources with the same one are namesakes. */
  output: string;
}

type Classifier = (name: string) => [SourceKind, output: string] | undefined;

const byExtension =
  (kind: SourceKind, extension: RegExp, replacement: string): Classifier =>
  (name) =>
    extension.test(name) ? [kind, name.replace(extension, replacement)] : undefined;

/** The original extractor's debug mode leaves a copy of each sample and blob in these. */
const EXTRACTOR_COPY = /^[^/]+\/aifc\//;

const FOLDERS: Record<string, Classifier> = {
  samples(name) {
    const output = outputName(name);
    return output === undefined ? byExtension('blob', /\.bin$/i, '.bin')(name) : ['sample', output];
  },
  samplebanks: byExtension('samplebank', /\.xml$/i, '.o'),
  soundfonts: byExtension('soundfont', /\.xml$/i, '.o'),
  sequences: byExtension('sequence', /\.seq$/i, '.o'),
};

/** The two trees of sources, the one that wins first. */
export function sourceTrees(project: Pick<Project, 'assetsDir' | 'extractedDir'>): [string, string] {
  return [project.assetsDir, `${project.extractedDir}/assets/audio`];
}

/** Every source in each tree, replaced ones included. */
export function listSources(root: string, project: Project): Source[][] {
  return sourceTrees(project).map((tree) =>
    Object.entries(FOLDERS).flatMap(([folder, classify]) =>
      walk(resolve(root, tree, folder)).flatMap((name) => {
        const found = tree !== project.assetsDir && EXTRACTOR_COPY.test(name) ? undefined : classify(name);
        return found
          ? [{ kind: found[0], path: `${tree}/${folder}/${name}`, name, output: `${folder}/${found[1]}` }]
          : [];
      }),
    ),
  );
}

/** The sources that build: a committed file replaces its extracted namesake. */
export function winningSources(trees: Source[][], log: Log): Source[] {
  const winners = new Map<string, Source>();
  for (const tree of trees) {
    const own = new Map<string, Source>();
    for (const source of tree) {
      const rival = own.get(source.output);
      if (rival) {
        log.error(
          'source-clash',
          `this file and ${rival.path} would both build ${source.output}`,
          { file: source.path },
          {
            hint: 'rename or remove one of them',
          },
        );
      }
      own.set(source.output, source);
      if (!winners.has(source.output)) winners.set(source.output, source);
    }
  }
  return [...winners.values()].sort((a, b) => (a.output < b.output ? -1 : 1));
}
