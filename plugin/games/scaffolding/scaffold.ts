import type { SampleOptions } from '../../config/options/sample';
import type { SamplebankOptions } from '../../config/options/samplebank';
import type { SequenceOptions } from '../../config/options/sequence';
import type { SfxOptions } from '../../config/options/sfx';
import type { SoundfontOptions } from '../../config/options/soundfont';
import type { StreamOptions } from '../../config/options/stream';
import type { Game } from '../game';
import type { Adoption } from './adoption';
import type { Decomp } from './decomp';

/** The options of each generator that adds to a project. */
export interface Additions {
  samplebank: SamplebankOptions;
  sample: SampleOptions;
  soundfont: SoundfontOptions;
  sequence: SequenceOptions;
  stream: StreamOptions;
  sfx: SfxOptions;
}

export type Generators = { [Name in keyof Additions]: (decomp: Decomp, options: Additions[Name]) => unknown };

/** A name, the kind of asset that has it, and that asset's file. */
export type TakenName = [name: string, what: string, file: string];

/** What the generators do in one game. */
export interface Scaffold extends Generators {
  /** It is given the game, because related games share a `Scaffold`. */
  adoption(game: Game): Adoption;
  /** The names that a new bank, font or sequence cannot have. */
  takenNames(decomp: Decomp): TakenName[];
}
