import type { Project } from '../../../config/project';
import type { Log } from '../../../support/diagnostics';
import { readC } from './c-source';
import { tolerating } from '../../c-source/c-text';
import { findSpecFile, type MemoryContext } from './read';
import { retailSetups } from './retail';
import { setupsIn } from './spec-table';
import type { SpecSetup } from './specs';
import { asZelda } from '../name';

/** Each audio spec's rate, voices and reverbs: the project's own, or else the retail game's. */
export function specSounds(context: MemoryContext & Pick<Project, 'game'>, log: Log): SpecSetup[] {
  const own = tolerating(log, "the retail game's audio specs are assumed", () => {
    const file = findSpecFile(context);
    return file && readC(file, context, setupsIn);
  });
  return own ?? retailSetups(asZelda(context).game);
}
