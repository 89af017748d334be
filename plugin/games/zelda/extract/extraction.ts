import type { Log } from '../../../support/diagnostics';
import type { ExtractedFiles, Extraction, RomRequest } from '../../extractor';
import { readNames } from '../rom/names';
import { missingNameFiles } from '../rom/names-write';
import { namesOf, type Plan, planSources } from '../rom/plan';
import { pointerMismatches } from '../rom/self-check';
import type { Input } from './input';
import { produce } from './produce';
import { sequenceIds, wantedSequences } from './repo';

function describeMismatches(
  { mismatches }: ExtractedFiles,
  { banks, fonts, sequences }: Plan,
  folder: string,
) {
  const entries = new Map([...banks, ...fonts, ...sequences].map(({ path, entry }) => [path, entry]));
  return [...mismatches].map(([path, { reason, offset = 0, related = [] }]) => {
    const place = entries.get(path)?.data.place(offset);
    return {
      message: `this does not build back to what the ROM holds: ${reason}`,
      place: { file: `${folder}/${path}` },
      related: place ? [{ message: 'its bytes are here', place }, ...related] : related,
    };
  });
}

export function planExtraction(
  { tables, version }: Input,
  { project, reader }: RomRequest,
  log: Log,
): Extraction | undefined {
  const names = readNames(reader, project.xmlDir, version, log);
  const whole = log.failed ? undefined : planSources(tables, names, project, log);
  if (!whole) return undefined;
  const plan = { ...whole, sequences: wantedSequences(whole, project, reader) };
  const folder = `${project.extractedDir}/assets/audio`;
  const sample = plan.files.filter(({ content }) => 'frames' in content).length;
  return {
    folder,
    counts: {
      sample,
      blob: plan.files.length - sample,
      samplebank: plan.banks.length,
      soundfont: plan.fonts.length,
      sequence: plan.sequences.length,
    },
    produce: (order, log) =>
      produce({ ...order, project, folder, plan, sequenceNames: sequenceIds(project, reader), log }),
    mismatches: (made) => [...pointerMismatches(tables), ...describeMismatches(made, plan, folder)],
    nameFiles: () => missingNameFiles(namesOf(whole)),
  };
}
