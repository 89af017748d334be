import { usualOf } from '../../../../report/fit';
import { type Diagnostic, hex, Log, sourceFile } from '../../../../support/diagnostics';
import type { Decomp } from '../../../scaffolding/decomp';
import type { Bank } from '../../banks/model';
import { checkBudgets } from '../../budgets/check';
import { readEngine } from '../../budgets/engine';
import { Memory } from '../../budgets/memory';
import { assembleSequence } from '../../sequences/assemble';
import { checkSequence } from '../../sequences/check';
import { releaseOf } from '../../versions';
import { OF_COUNTS, plannedContents } from '../memory';

export interface NewSong {
  index: number;
  path: string;
  text: string;
  /** Without them, it is not checked against its banks. */
  banks?: Bank[];
}

/** Assembles a sequence that a generator has registered or changed, says whether it loads, and warns as the build will. */
export function judgeSong(decomp: Decomp, { index, path, text, banks }: NewSong): void {
  const { project, reader, log } = decomp;
  const { defines, includeDirs } = project;
  const version = releaseOf(defines);
  const sequence = assembleSequence(
    sourceFile(path, text),
    { reader, version, defines, includeDirs, sourceMap: true },
    log,
  );
  const contents = plannedContents(decomp);
  const own = contents.sequences.find((each) => each.index === index);
  if (!sequence || !own) return;
  if (banks) checkSequence(sequence, banks, version, log);
  Object.assign(own, { source: path, size: sequence.data.length });

  const engine = readEngine(project, reader, new Log());
  const found = new Log();
  checkBudgets(engine, contents, found);
  const isNew = ({ code }: Diagnostic) => !log.items.some((item) => item.code === code);
  // The banks' sizes are only estimates here, so what is said of them is left to the build.
  const isOwn = ({ code, place }: Diagnostic) => place?.file === path && !code.startsWith('font');
  for (const item of found.items.filter(isNew))
    if (OF_COUNTS.includes(item.code) || isOwn(item)) log.add(item);
  const memory = new Memory(engine, contents);
  const size = hex(memory.sizeOf('sequences', own));
  if (memory.residents('sequences').includes(own)) {
    const spare = usualOf(memory.spare('sequences'));
    const state = spare < 0 ? `overflow it by ${hex(-spare)}` : `leave ${hex(spare)} of it`;
    return decomp.say(
      `${own.name} takes ${size} bytes of the persistent pool. The sequences that stay loaded ${state}.`,
    );
  }
  const { verdict, room } = memory.fit('sequences', own);
  const outcome = verdict === 'fits' ? 'so it loads' : 'which is too much';
  decomp.say(`It takes ${size} bytes of the ${hex(room)} that the usual scenes have, ${outcome}.`);
}
