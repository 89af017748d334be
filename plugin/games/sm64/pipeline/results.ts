import { type Assets, assetsOfKind, NO_ASSETS } from '../../pipeline/assets';
import type { StepResults } from '../../pipeline/step';
import type { Bank } from '../banks/model';
import type { Engine } from '../budgets/retail';
import { byCodePoint } from '../tables/order';
import type { ListedSequence } from '../tables/sequence-list';
import { LINKED, type PlacedSampleBank, type PlacedSequence, type Span } from './assets';

export const ENGINE_STEP = "the engine's settings";
export const LIST_STEP = 'the list of sequences';

/** What the steps that span many sources tell later ones, by their ids. */
interface Facts {
  [ENGINE_STEP]: Engine;
  [LIST_STEP]: ListedSequence[];
  [LINKED.tbl]: PlacedSampleBank[];
  [LINKED.ctl]: Span[];
  [LINKED.sequences]: PlacedSequence[];
}

/** Missing if that step failed or has not run. */
export function factsOf<Id extends keyof Facts>(results: StepResults, id: Id): Facts[Id] | undefined {
  return results.get(id)?.record?.facts as Facts[Id] | undefined;
}

export interface BuiltBank {
  source: string;
  bank: Bank;
  /** Changes whenever the bank does. */
  hash?: string;
}

/** By their number in the game. One that failed leaves a hole. */
export function banksOf(results: StepResults): (BuiltBank | undefined)[] {
  const steps = [...results.values()].filter(({ step }) => step.kind === 'soundfont');
  return steps
    .sort((a, b) => byCodePoint(a.step.id, b.step.id))
    .map(
      ({ step, record }) =>
        record && { source: String(step.source), bank: record.facts as Bank, hash: record.factsHash },
    );
}

export function assetsOf(results: StepResults): Assets {
  const [engine, spans] = [factsOf(results, ENGINE_STEP), factsOf(results, LINKED.ctl)];
  const sampleBanks = factsOf(results, LINKED.tbl) ?? [];
  const banks = banksOf(results).flatMap((built, i) => {
    if (!built || !spans) return [];
    const { source, bank } = built;
    return [
      {
        ...spans[i],
        source,
        bank,
        sampleBank: sampleBanks.findIndex(({ name }) => name === bank.sampleBank),
      },
    ];
  });
  const sequences = factsOf(results, LINKED.sequences) ?? [];
  return {
    ...NO_ASSETS,
    samples: assetsOfKind(results, 'sample'),
    sm64: engine && { engine, sampleBanks, banks, sequences },
  };
}
