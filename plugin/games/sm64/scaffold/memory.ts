import { usualOf } from '../../../report/fit';
import { type Code, hex, Log } from '../../../support/diagnostics';
import type { Decomp } from '../../scaffolding/decomp';
import type { Bank } from '../banks/model';
import { checkBudgets } from '../budgets/check';
import { readEngine } from '../budgets/engine';
import { type Contents, Memory } from '../budgets/memory';
import { readSequenceList } from '../tables/sequence-list';
import { isShindou, releaseOf } from '../versions';
import { type BankSource, estimateSize, listBanks, loadBank, type LoadOptions } from './banks';

const BANK_HEADER = 16;
/** These come of how many banks and songs there are, so any addition may cause them. */
export const OF_COUNTS: Code[] = ['init-pool-overflow', 'engine-limit', 'bank-sets-overflow'];

const withHeader = ({ project }: Decomp, size: number) =>
  size + (isShindou(releaseOf(project.tableDefines)) ? 0 : BANK_HEADER);

/**
 * What the next build will give the engine, as far as a generator can tell without building.
 * A sequence has the size of its `.m64`, or else 0.
 */
export function plannedContents(decomp: Decomp): Contents {
  const { project, reader } = decomp;
  const sources = listBanks(decomp);
  const list = reader.read(project.sequenceTable);
  const names = sources.map(({ name }) => name);
  const listed = (list && readSequenceList(list, names, project.tableDefines, new Log())) ?? [];
  const release = releaseOf(project.tableDefines);
  const folders = [project.assetsDir, project.outputDir].flatMap((top) =>
    ['', `/${release === 'cn' ? 'sh' : release}`].map((below) => `${top}/sequences${below}`),
  );
  const sequences = listed.flatMap(({ name, index, banks }) => {
    const file = folders.map((folder) => reader.read(`${folder}/${name}.m64`)).find(Boolean);
    return banks ? { name, index, banks, source: project.sequenceTable, size: file?.bytes.length ?? 0 } : [];
  });
  const banks = sources.map((source) => ({
    name: source.name,
    source: source.path,
    size: withHeader(decomp, estimateSize(decomp, source)),
  }));
  return { sequences, banks, pointerBits: project.pointerBits };
}

/** Builds a bank that a generator has written or changed, says whether it loads, and warns as the build will. */
export async function judgeBank(
  decomp: Decomp,
  source: BankSource,
  options: LoadOptions,
): Promise<{ bank: Bank; fits: boolean }> {
  const { bank, size } = await loadBank(decomp, source, options);
  const contents = plannedContents(decomp);
  const own = Object.assign(contents.banks[source.index], { size: withHeader(decomp, size) });
  const engine = readEngine(decomp.project, decomp.reader, new Log());
  const found = new Log();
  checkBudgets(engine, contents, found);
  for (const item of found.items)
    if (OF_COUNTS.includes(item.code) || item.place?.file === source.path) decomp.log.add(item);

  const memory = new Memory(engine, contents);
  const takes = `${source.name} takes ${hex(memory.sizeOf('fonts', own))} bytes`;
  if (memory.residents('fonts').includes(own)) {
    const spare = usualOf(memory.spare('fonts'));
    const state = spare < 0 ? `overflow it by about ${hex(-spare)}` : `leave about ${hex(spare)} of it`;
    decomp.say(`${takes} of the persistent pool. The banks that stay loaded ${state}.`);
    return { bank, fits: spare >= 0 };
  }
  const { verdict, room } = memory.fit('fonts', own);
  const fits = verdict === 'fits';
  decomp.say(
    `${takes} of the ${hex(room)} that the usual scenes have, ${fits ? 'so it loads' : 'which is too much'}.`,
  );
  return { bank, fits };
}
