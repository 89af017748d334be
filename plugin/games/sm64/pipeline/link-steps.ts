import { checkStep } from '../../pipeline/check-step';
import type { PlanContext } from '../../pipeline/pipeline';
import type { Step } from '../../pipeline/step';
import { machineOf } from '../tables/machine';
import type { LinkedSequence } from '../tables/sequences';
import { LINKED } from './assets';
import { tableOutputs } from './bank-steps';
import { assetsOf, ENGINE_STEP, factsOf, LIST_STEP } from './results';
import { objectOf } from './sequence-steps';
import { nameOf } from './sources';

const matcher = () => require('../tables/match-files') as typeof import('../tables/match-files');
const linker = () => require('../tables/sequences') as typeof import('../tables/sequences');
const arrays = () => require('../tables/c-array') as typeof import('../tables/c-array');
const checks = () => require('../budgets/check') as typeof import('../budgets/check');
const memory = () => require('../budgets/memory') as typeof import('../budgets/memory');

export function sequenceTableSteps(context: PlanContext): Step[] {
  const { project, sources, results } = context;
  const listed = factsOf(results, LIST_STEP);
  if (!listed) return [];
  const machine = machineOf(project);
  const files = sources
    .filter(({ kind }) => kind === 'sequence')
    .map((source) => ({
      name: nameOf(source.path),
      source: source.path,
      object: objectOf(source, project.outputDir),
      extracted: /\/.*\.m64$/.test(source.name),
    }));
  const step: Step = {
    id: LINKED.sequences,
    kind: 'table',
    stage: 'atblgen',
    outputs: [
      ...tableOutputs(context, LINKED.sequences, LINKED.sequencesHeader),
      `${project.outputDir}/${LINKED.bankSets}`,
    ],
    settings: [results.get(LIST_STEP)?.record?.factsHash, files, machine],
    run(reader, log) {
      const matched = matcher().matchFiles(listed, files, log);
      const slots: (LinkedSequence | undefined)[] = Array.from({ length: (matched.at(-1)?.index ?? -1) + 1 });
      for (const { index, name, banks, object } of matched)
        slots[index] = { name, banks, data: reader.read(object)?.bytes ?? new Uint8Array() };
      const { outputs, spans } = linker().linkSequences(slots, machine);
      const facts = matched.map(({ index, name, source, object, banks }) => ({
        index,
        name,
        source,
        object,
        banks,
        ...spans[index],
      }));
      return { outputs: [...outputs, linker().bankSets(slots, machine)], facts };
    },
  };
  return [step];
}

export function budgetSteps({ project: { pointerBits }, results }: PlanContext): Step[] {
  const hashes = [ENGINE_STEP, LINKED.ctl, LINKED.sequences].map((id) => results.get(id)?.record?.factsHash);
  const built = hashes.includes(undefined) ? undefined : assetsOf(results).sm64;
  if (!built) return [];
  const settings = [hashes, pointerBits, built.banks.map(({ source }) => source)];
  return [
    checkStep('the memory budgets', 'atblgen', settings, (_, log) =>
      checks().checkBudgets(built.engine, memory().contentsOf(built, pointerBits), log),
    ),
  ];
}

/** The decomp includes the linked files as C arrays. HackerSM64 has `sound_data.s` take most of them as they are. */
export function arraySteps({ project, listing, results }: PlanContext): Step[] {
  if (![LINKED.ctl, LINKED.sequences].every((id) => results.get(id)?.record)) return [];
  // With this setting of the PC ports, the Makefile writes a path into each file, and no bytes.
  if ('EXTERNAL_DATA' in project.defines) return [];
  const { ctl, tbl, sequences, bankSets, ctlHeader, tblHeader, sequencesHeader } = LINKED;
  const names = new Set([
    ...(listing[0].files.includes('sound_data.s') ? [] : [ctl, tbl, sequences, bankSets]),
    ...(machineOf(project).shindou ? [bankSets, ctlHeader, tblHeader, sequencesHeader] : []),
  ]);
  return [...names].map((name) => ({
    id: `${name}.inc.c`,
    kind: 'table',
    stage: 'afile-sizes',
    outputs: [`${project.outputDir}/${name}.inc.c`],
    settings: null,
    run(reader) {
      const file = reader.read(`${project.outputDir}/${name}`);
      return file && { outputs: [arrays().cArray(file.bytes)] };
    },
  }));
}
