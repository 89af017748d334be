import type { Step } from '../games/pipeline/step';
import type { StepRecord } from './record';
import { ABSENT, type FileHashes } from './file-hashes';
import type { View } from './view';

/** The first file or macro that a record used and that is no longer as it was, in words. */
export function changedRead(record: StepRecord, step: Step, view: View): string | undefined {
  for (const path in record.reads) {
    const now = view.hashOf(path, step.stage);
    if (now === record.reads[path]) continue;
    if (now === ABSENT) return `${path} is gone`;
    return `${path} ${record.reads[path] === ABSENT ? 'is new' : 'changed'}`;
  }
  for (const name in record.macros) {
    if (step.macros?.[name] !== record.macros[name]) return `the macro ${name} changed`;
  }
  return undefined;
}

/** Why the last build's result no longer stands for a step, or `undefined` while it does. */
export function staleBecause(
  record: StepRecord,
  step: Step,
  settingsHash: string,
  { view, hashes }: { view: View; hashes: FileHashes },
): string | undefined {
  if (step.source !== record.source) return `it takes the place of ${record.source}`;
  if (step.source && hashes.hashOf(step.source) !== record.sourceHash) return 'it changed';
  if (settingsHash !== record.settingsHash) {
    return step.source ? 'its settings changed' : 'the assets that it covers changed';
  }
  const read = changedRead(record, step, view);
  if (read) return read;
  for (const path of step.outputs) {
    const hash = hashes.hashOf(path);
    if (hash !== record.outputs[path]) return `${path} ${hash === ABSENT ? 'is missing' : 'was altered'}`;
  }
  return undefined;
}
