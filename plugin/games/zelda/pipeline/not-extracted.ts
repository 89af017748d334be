import type { Project } from '../../../config/project';
import { type Diagnostic, Fault, type FileReader, plural } from '../../../support/diagnostics';
import type { PlanContext } from '../../pipeline/pipeline';
import type { Source } from '../../pipeline/sources';
import { sourceAt } from './sources';

const extractFirst = ({ version }: Project) =>
  `extract first: "n64-audio extract -c ${version}" takes them from the ROM`;

/** Upstream commits only sequences, so before extraction there is no need to try them. */
export function requireSources(project: Project, sources: readonly Source[]): void {
  if (sources.some(({ kind }) => kind !== 'sequence')) return;
  const message = `there are no samples, banks or fonts in ${project.sourceTrees.join(' or ')}`;
  throw new Fault('sources-missing', message, undefined, { hint: extractFirst(project) });
}

/**
 * A fork that has not been extracted gives an error for each sample, font and sequence that its committed
 * files name. This is the one error to show instead.
 */
export function notExtracted(
  errors: readonly Diagnostic[],
  { project, listing }: PlanContext,
  reader: FileReader,
): Diagnostic | undefined {
  const { tree, files } = listing[listing.length - 1];
  // A project with no names for extraction is all its own, and its missing files are plain mistakes.
  const extractable = reader.list(project.xmlDir).length > 0;
  const missing = errors.filter(({ code }) => code === 'file-missing');
  if (!extractable || missing.length === 0 || files.some((file) => sourceAt(tree, file))) return undefined;
  return {
    severity: 'error',
    code: 'sources-missing',
    hint: extractFirst(project),
    message: `nothing has been extracted to ${tree}, and the committed sources name files that are missing`,
    related: [
      {
        message: `the first of ${plural(errors.length, 'error')}: ${missing[0].message}`,
        place: missing[0].place,
      },
    ],
  };
}
