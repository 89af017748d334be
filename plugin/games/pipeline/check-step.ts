import type { FileReader, Log } from '../../support/diagnostics';
import type { Stage } from './stages';
import type { Step } from './step';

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
