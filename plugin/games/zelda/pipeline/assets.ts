import { type Asset, assetsOfKind } from '../../pipeline/assets';
import type { StepResults } from '../../pipeline/step';
import type { BankFacts } from '../banks/facts';
import type { EngineMemory } from '../budgets/specs';
import type { FontFacts } from '../fonts/facts';
import type { SequenceFacts } from '../sequences/assemble';
import type { SequenceEntry } from '../sequences/table';

export type { Asset };

export interface ZeldaAssets {
  samples: Asset[];
  banks: Asset<BankFacts>[];
  fonts: (Asset<FontFacts> & { header: string })[];
  sequences: Asset<SequenceFacts>[];
  /** The rows of the sequence table. */
  entries: SequenceEntry[];
  memory: EngineMemory;
}

export const SEQUENCE_TABLE_STEP = 'the sequence table';
export const AUDIO_SPECS_STEP = 'the audio specs';

export const headerOf = (fontObject: string) => fontObject.replace(/\.o$/, '.h');

/** Where the text of a song file is written. */
export const textOf = (songObject: string) => songObject.replace(/\.o$/, '.seq');

export function fontsOf(results: StepResults): ZeldaAssets['fonts'] {
  const fonts = assetsOfKind<FontFacts>(results, 'soundfont');
  return fonts.map((font) => ({ ...font, header: headerOf(font.object) }));
}

export function assetsOf(results: StepResults): ZeldaAssets {
  return {
    samples: assetsOfKind(results, 'sample'),
    banks: assetsOfKind(results, 'samplebank'),
    fonts: fontsOf(results),
    sequences: assetsOfKind(results, 'sequence'),
    entries: (results.get(SEQUENCE_TABLE_STEP)?.record?.facts as SequenceEntry[] | undefined) ?? [],
    memory: results.get(AUDIO_SPECS_STEP)?.record?.facts ?? {},
  };
}
