import type { Project } from '../../../config/project';
import { checkStep } from '../../pipeline/check-step';
import type { Step } from '../../pipeline/step';

const forkTools = () => require('../fonts/fork-tools') as typeof import('../fonts/fork-tools');

export function forkToolsStep({ baseNotes, smplNotes, fineTuning }: Project): Step {
  const rules = { baseNotes, smplNotes, fineTuning };
  return checkStep("the fork's tools", 'atblgen', rules, (reader, log) =>
    forkTools().checkForkTools(rules, reader, log),
  );
}
