import type { SampleOptions } from '../../config/options/sample';
import type { SamplebankOptions } from '../../config/options/samplebank';
import type { SequenceOptions } from '../../config/options/sequence';
import type { SoundfontOptions } from '../../config/options/soundfont';
import type { StreamOptions } from '../../config/options/stream';
import type { Decomp } from './decomp';

/** The options of each generator that adds to a project. */
export interface Additions {
  samplebank: SamplebankOptions;
  sample: SampleOptions;
  soundfont: SoundfontOptions;
  sequence: SequenceOptions;
  stream: StreamOptions;
}

/** What those generators do in one game. */
export type Scaffold = { [Name in keyof Additions]: (decomp: Decomp, options: Additions[Name]) => unknown };
