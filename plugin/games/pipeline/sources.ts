import type { Log } from '../../support/diagnostics';
import { separateByCase } from './case-clashes';

export type SourceKind = 'sample' | 'blob' | 'samplebank' | 'soundfont' | 'sequence';

/** Each of the project's source trees, the one that wins first, with the sorted paths of the files below it. */
export type Listing = readonly { tree: string; files: readonly string[] }[];

/** A file that builds into an output of its own. */
export interface Source {
  kind: SourceKind;
  /** From the decomp's root. */
  path: string;
  /** Below its own folder, such as `samples/`. */
  name: string;
  /** Its first output, below the output folder. Sources with the same one are namesakes. */
  output: string;
  /** The output's name as other sources write it, if it had to be given another on disk. */
  knownAs?: string;
}

/** The sources that build, given those of each tree: a file replaces its namesakes in the later trees. */
export function winningSources(trees: readonly Source[][], log: Log): Source[] {
  const winners = new Map<string, Source>();
  for (const tree of trees) {
    const own = new Map<string, Source>();
    for (const source of tree) {
      const rival = own.get(source.output);
      if (rival) {
        const message = `this file and ${rival.path} would both build ${source.output}`;
        log.error('source-clash', message, { file: source.path }, { hint: 'rename or remove one of them' });
      }
      own.set(source.output, source);
      if (!winners.has(source.output)) winners.set(source.output, source);
    }
  }
  // An extracted file keeps its name, since the extracted banks and fonts go by that.
  const claims = [...trees]
    .reverse()
    .flatMap((tree) => tree.filter((source) => winners.get(source.output) === source));
  return separateByCase(claims, log).sort((a, b) => (a.output < b.output ? -1 : 1));
}
