import type { EngineMemory } from '../games/zelda/budgets/specs';
import type { BankFacts } from '../games/zelda/banks/facts';
import type { SequenceFacts } from '../games/zelda/sequences/assemble';
import type { SequenceEntry } from '../games/zelda/sequences/table';
import type { FontFacts } from '../games/zelda/fonts/facts';
import type { Outcome } from './runner';
import type { SourceKind } from './sources';

export interface Asset<Facts = undefined> {
  source: string;
  /** Its `.aifc` or `.o`. */
  object: string;
  facts: Facts;
}

/** What a build made. After a failed or partial build it holds just the assets that built. */
export interface Assets {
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

export function assetsOf(outcomes: ReadonlyMap<string, Outcome>): Assets {
  const all = [...outcomes.values()].sort((a, b) => (a.step.id < b.step.id ? -1 : 1));
  const ofKind = <Facts>(kind: SourceKind): Asset<Facts>[] =>
    all.flatMap(({ step, record }) =>
      step.kind === kind && record
        ? [{ source: step.source, object: step.outputs[0], facts: record.facts as Facts }]
        : [],
    );
  return {
    samples: ofKind('sample'),
    banks: ofKind('samplebank'),
    fonts: ofKind<FontFacts>('soundfont').map((font) => ({
      ...font,
      header: font.object.replace(/\.o$/, '.h'),
    })),
    sequences: ofKind('sequence'),
    entries: (outcomes.get(SEQUENCE_TABLE_STEP)?.record?.facts as SequenceEntry[] | undefined) ?? [],
    memory: outcomes.get(AUDIO_SPECS_STEP)?.record?.facts ?? {},
  };
}
