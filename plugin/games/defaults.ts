import type { Limits } from '../config/project';

type Defines = Record<string, string>;

/** The macros that the game's Makefile passes to the preprocessor. */
export interface VersionDefines {
  sequences: Defines;
  /** For the game's C: the sequence table, the linker spec and the audio specs. */
  tables: Defines;
}

/** The folders and files that `paths` in `audio.yml` can move, from the decomp's root. */
export interface MovablePaths {
  /** The committed sources. */
  assetsDir: string;
  extractedDir: string;
  /** What the Makefile calls `$(BUILD_DIR)`. */
  buildDir: string;
  baseromDir: string;
  /** The names for extraction. */
  xmlDir: string;
  sequenceTable: string;
  /** The linker spec, if the repo has it. */
  spec: string;
  /** Where `#include` looks in a sequence. */
  includeDirs: string[];
}

/** The paths that follow from the movable ones. */
export interface DerivedPaths {
  /** The folder that holds every output. */
  outputDir: string;
  /** The folders of sources. A file in an earlier one replaces its namesake in a later one. */
  sourceTrees: string[];
  /** The movable ones, with any that the Makefile always adds. */
  includeDirs: string[];
  /** Where `.include` and `.incbin` look, before the sequence's own folder. */
  assemblerIncludeDirs: string[];
}

export interface GameVersions {
  /** Those that the game's Makefile knows. */
  versions: readonly string[];
  defaultVersion: string;
  /** `version` is one of `versions`. */
  defines(version: string): VersionDefines;
}

export interface GameLayout {
  /** Where `audio.yml` is, from the decomp's root. */
  configPath: string;
  /** These may hold `$(VERSION)`. */
  paths: MovablePaths;
  derivePaths(paths: MovablePaths): DerivedPaths;
  limits: Limits;
}

/** What `audio.yml` leaves to the game. Every command loads this, so it holds little more than data. */
export type GameDefaults = GameVersions & GameLayout;
