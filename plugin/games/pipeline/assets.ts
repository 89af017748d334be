import type { Sm64Assets } from '../sm64/pipeline/assets';
import type { ZeldaAssets } from '../zelda/pipeline/assets';
import type { SourceKind } from './sources';
import type { StepResults } from './step';

export interface Asset<Facts = undefined> {
  source: string;
  /** Its first output. */
  object: string;
  facts: Facts;
}

/**
 * What a build made. After a failed or partial build it holds just what built. Super Mario 64 shares only the
 * list of samples with Zelda, and has the rest under `sm64`.
 */
export type Assets = ZeldaAssets & { sm64?: Sm64Assets };

/** What a build has made when it stops before its first step. */
export const NO_ASSETS: Assets = {
  samples: [],
  banks: [],
  fonts: [],
  sequences: [],
  entries: [],
  memory: {},
};

/** The sources of one kind that built, in the order of their outputs. */
export function assetsOfKind<Facts>(results: StepResults, kind: SourceKind): Asset<Facts>[] {
  const assets: Asset<Facts>[] = [];
  for (const { step, record } of results.values()) {
    if (step.kind !== kind || step.source === undefined || !record) continue;
    assets.push({ source: step.source, object: step.outputs[0], facts: record.facts as Facts });
  }
  return assets.sort((a, b) => (a.object < b.object ? -1 : 1));
}
