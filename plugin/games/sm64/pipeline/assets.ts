import type { Assets } from '../../pipeline/assets';
import type { Bank } from '../banks/model';
import { type Engine, retailEngine } from '../budgets/retail';

/** Where something lies in the file that holds it. */
export interface Span {
  offset: number;
  size: number;
}

/** Its span is in `sound_data.tbl`, without padding. */
export interface PlacedSample extends Span {
  name: string;
  /** The built AIFC. */
  object: string;
}

/** A folder of samples, with those that some bank uses. Its span is in `sound_data.tbl`. */
export interface PlacedSampleBank extends Span {
  name: string;
  samples: PlacedSample[];
}

/** Its span is in `sound_data.ctl`. Before sh, that begins with a header of 16 bytes. */
export interface PlacedBank extends Span {
  source: string;
  bank: Bank;
  /** An index into `sampleBanks`. */
  sampleBank: number;
}

/** Its span is in `sequences.bin`, with padding. */
export interface PlacedSequence extends Span {
  index: number;
  /** Its key in `sequences.json`, such as `03_level_grass`. */
  name: string;
  source: string;
  /** The `.m64`: an output, or the source itself. */
  object: string;
  /** Indices into `banks`, in the order of `sequences.json`. A channel starts with the first. */
  banks: number[];
}

export interface Sm64Assets {
  engine: Engine;
  sampleBanks: PlacedSampleBank[];
  /** By their number in the game. */
  banks: PlacedBank[];
  /** In order, without the numbers that are left empty. */
  sequences: PlacedSequence[];
}

/** The names of the linked files, below the output folder. */
export const LINKED = {
  ctl: 'sound_data.ctl',
  tbl: 'sound_data.tbl',
  sequences: 'sequences.bin',
  bankSets: 'bank_sets',
  ctlHeader: 'ctl_header',
  tblHeader: 'tbl_header',
  sequencesHeader: 'sequences_header',
} as const;

export function sm64Assets({ sm64 }: Assets): Sm64Assets {
  return sm64 ?? { engine: retailEngine('us'), sampleBanks: [], banks: [], sequences: [] };
}
