import type { Step, StepRecord } from './step';
import { ABSENT, type Tracker } from './tracker';
import type { View } from './view';

/** The first file that a record read and that is no longer as it was, in words. */
export function changedRead(record: StepRecord, step: Step, view: View): string | undefined {
  for (const path in record.reads) {
    const now = view.hashOf(path, step.stage);
    if (now === record.reads[path]) continue;
    if (now === ABSENT) return `${path} is gone`;
    return `${path} ${record.reads[path] === ABSENT ? 'is new' : 'changed'}`;
  }
  return undefined;
}

/** Why the last build's result no longer stands for a step, or `undefined` while it does. */
export function staleBecause(
  record: StepRecord,
  step: Step,
  settingsHash: string,
  { view, tracker }: { view: View; tracker: Tracker },
): string | undefined {
  if (step.source !== record.source) return `it takes the place of ${record.source}`;
  if (step.source && tracker.hashOf(step.source) !== record.sourceHash) return 'it changed';
  if (settingsHash !== record.settingsHash) {
    return step.source ? 'its settings changed' : 'the assets that it covers changed';
  }
  const read = changedRead(record, step, view);
  if (read) return read;
  for (const path of step.outputs) {
    const hash = tracker.hashOf(path);
    if (hash !== record.outputs[path]) return `${path} ${hash === ABSENT ? 'is missing' : 'was altered'}`;
  }
  return undefined;
}
