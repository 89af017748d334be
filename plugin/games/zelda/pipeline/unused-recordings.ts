import { checkStep } from '../../pipeline/check-step';
import { nearestFile } from '../../pipeline/near-names';
import type { PlanContext } from '../../pipeline/pipeline';
import type { Source } from '../../pipeline/sources';
import type { Step } from '../../pipeline/step';
import type { ZeldaAssets } from './assets';

const ADD_IT = 'add a <Sample> for it to a samplebank, as "nx g nx-n64-audio:sample" does';

/** Warns of each committed recording that no bank names, which was often meant to replace one that is named. */
export function unusedRecordingSteps({ project, sources }: PlanContext, banks: ZeldaAssets['banks']): Step[] {
  const named = new Set(banks.flatMap(({ facts }) => facts.entries.map(({ path }) => path)));
  const isNamed = ({ output, knownAs = output }: Source) =>
    named.has(`${project.outputDir}/${knownAs}`) || named.has(`${project.outputDir}/${output}`);
  const recordings = sources.filter(({ kind }) => kind === 'sample');
  const unused = recordings.filter((source) => isCommitted(source) && !isNamed(source));
  if (unused.length === 0) return [];

  const used = recordings.filter(isNamed);
  const check = checkStep('the unused recordings', 'sbc', [unused, used], (_, log) => {
    const names = used.map(({ name }) => name);
    for (const { path, name } of unused) {
      const near = used[names.indexOf(nearestFile(name, names) ?? '')] as Source | undefined;
      const message = 'no samplebank names this recording, so the game does not have it';
      log.warn('sample-unused', message, { file: path }, { hint: near ? hintFor(name, near) : ADD_IT });
    }
  });
  return [check];

  function isCommitted({ path }: Source): boolean {
    return path.startsWith(`${project.assetsDir}/`) && !path.startsWith(`${project.extractedDir}/`);
  }

  /** The file keeps its own format, so it keeps its extension. */
  function hintFor(name: string, near: Source): string {
    const wanted = near.name.replace(/\.\w+$/, name.slice(name.lastIndexOf('.')));
    const how = isCommitted(near) ? 'remove that and name this' : 'name this';
    return `to replace ${near.path}, ${how} ${project.assetsDir}/samples/${wanted}; or ${ADD_IT}`;
  }
}
