import { readOwn, overwriteOwn, writeIfPossible } from './files';
import { seal, unseal } from './hash';
import type { Overrides } from './result';

/** What make passed to its latest build of one version, and when. Watch goes by it, so that both build alike. */
interface MakeRun extends Overrides {
  time: number;
}

const pathIn = (stateDir: string) => `${stateDir}/make`;

/** Make sets this variable for every command that it runs. */
export const startedByMake = () => process.env.MAKELEVEL !== undefined;

export function rememberMake(stateDir: string, { defines, abi, target }: Overrides): void {
  const run: MakeRun = { defines, abi, target, time: Date.now() };
  writeIfPossible(() => overwriteOwn(pathIn(stateDir), seal(run)));
}

/**
 * Make's macros and ABI, with `own` on top. Once make has run after the time `since`, they are make's alone,
 * since each would otherwise undo the other's outputs at every edit.
 */
export function followingMake(stateDir: string, own: Overrides, since: number): Overrides | undefined {
  const made = unseal<MakeRun>(readOwn(pathIn(stateDir)));
  if (!made) return undefined;
  if (made.time > since) return { defines: made.defines, abi: made.abi, target: made.target };
  return { defines: { ...made.defines, ...own.defines }, abi: own.abi ?? made.abi, target: made.target };
}
