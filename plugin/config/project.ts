import type { DerivedPaths, MovablePaths } from '../games/defaults';
import type { GameName } from '../games/names';
import type { SampleRule } from './sample-settings';
import type { SongRule } from './song-settings';

/** `mirrored` is how forks from before March 2026 read base notes: reflected about C4. */
export type BaseNotes = 'standard' | 'mirrored';

export type Abi = 'o32' | 'n32' | 'eabi';

export type { SampleRule, SampleSettings } from './sample-settings';

/** The sizes of the engine's tables. */
export interface Limits {
  fonts: number;
  banks: number;
  sequences: number;
  permanent: number;
}

/** The per-game facts of extraction that `audio.yml` changes. */
export type ExtractSettings = import('./extract-schema').ExtractSettings;

/** The memory budgets that `audio.yml` changes. */
export type BudgetSettings = import('./budget-schema').BudgetSettings;

export type ProjectPaths = MovablePaths & DerivedPaths & { configPath: string };

/**
 * `audio.yml` for one version, with every default filled in. It is plain data, and its paths are relative
 * to the decomp's root, with forward slashes.
 */
export interface Project extends ProjectPaths {
  game: GameName;
  version: string;
  /** The macros that a sequence starts with. */
  defines: Record<string, string>;
  /** The macros that the sequence table and the linker spec start with. */
  tableDefines: Record<string, string>;
  /** Whether the quirks that reproduce retail bytes apply, as with the original's `--matching`. */
  matching: boolean;
  baseNotes: BaseNotes;
  /** Missing when `audio.yml` does not say, which counts as `read`. */
  smplNotes?: 'read' | 'ignored';
  /** Missing when `audio.yml` does not say, which counts as `applied`. */
  fineTuning?: 'applied' | 'ignored';
  abi: Abi;
  /** The byte order of the machine that a port of Super Mario 64 runs on. */
  endian: 'big' | 'little';
  pointerBits: 32 | 64;
  /** HackerSM64 ends an envelope with `disable` where the original has `zero`. Missing when `audio.yml` does not say. */
  envelopeStop?: 'zero' | 'disable';
  samples: SampleRule[];
  songs: SongRule[];
  limits: Limits;
  budgets: BudgetSettings;
  extract: ExtractSettings;
  /** Codes of errors that only warn, and give the bytes of the original tools. */
  allow: string[];
  /** Codes of warnings and notes not to show. */
  silence: string[];
}
