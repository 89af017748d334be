import type { Project } from '../../../config/project';
import type { FileReader, Log } from '../../../support/diagnostics';
import type { Stage } from '../../pipeline/stages';
import type { Step } from '../../pipeline/step';

const forkTools = () => require('../fonts/fork-tools') as typeof import('../fonts/fork-tools');

/** A step that only gives messages. As a step, it runs again only when `settings` or what it read changes. */
export function checkStep(
  id: string,
  stage: Stage,
  settings: unknown,
  check: (reader: FileReader, log: Log) => void,
): Step {
  const run = (reader: FileReader, log: Log) => {
    check(reader, log);
    return { outputs: [] };
  };
  return { id, kind: 'check', stage, outputs: [], settings, run };
}

export function forkToolsStep({ baseNotes, smplNotes, fineTuning }: Project): Step {
  const rules = { baseNotes, smplNotes, fineTuning };
  return checkStep("the fork's tools", 'atblgen', rules, (reader, log) =>
    forkTools().checkForkTools(rules, reader, log),
  );
}
