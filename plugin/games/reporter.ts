import type { BankItem, FontItem, SequenceItem } from '../report/model';
import type { SourceFile } from '../support/diagnostics';
import type { Built } from './driver';
import type { Asset } from './pipeline/assets';

/** Something that an asset's details are made from. `file` takes a path; a game may have more kinds. */
export type Input = [kind: string, key: string | number];

export type Details<Summary> = { summary: Summary; chunk: object };

/** Keeps each asset's summary and chunk for as long as all that it was made from stays the same. */
export interface DetailStore {
  /** `make` names each input by calling `uses`, before it reads it. */
  get<Summary extends object>(
    id: string,
    make: (uses: (input: Input) => void) => Details<Summary> | Promise<Details<Summary>>,
  ): Promise<Summary & { chunk: string }>;
}

export interface ReportedBuild extends Built {
  /** For a file that is needed only once. One that has gone is a `Fault`. */
  readOnce(path: string): SourceFile;
  hashOf(path: string): string;
  /** The id of a sample's item, by the path of the built sample. */
  sampleIdOf(path: string): string | undefined;
}

/** Makes one item of the report. */
export type Describe<Item> = (details: DetailStore) => Promise<Item>;

/** What a build holds, for the report. */
export interface Inventory {
  banks: Describe<BankItem>[];
  fonts: Describe<FontItem>[];
  sequences: Describe<SequenceItem>[];
  /** What the page's player gets as `BuiltAudio.specs`. */
  specs?: readonly unknown[];
  /** For the game's own kinds of input, a text that changes whenever the input does. */
  stateOf(input: Input): string;
}

/** A game's part of the report. Samples are described alike in every game, and memory by its `Budgets`. */
export interface Reporter {
  samplesOf(assets: Built['assets']): Asset[];
  inventory(built: ReportedBuild): Inventory;
}
