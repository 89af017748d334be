import type { Config } from '../../config/schema';
import type { Decomp, Folder } from './decomp';

/** Settings for `audio.yml`, and the sentences that tell the user why they are there. */
export interface Detected<Settings> {
  settings: Settings;
  reasons: string[];
}

/** What `init` needs from a game. */
export interface Adoption {
  /** Whether there is anything here to adopt. It may also be true of a decomp of a related game. */
  holdsDecomp(folder: Folder): boolean;
  /** How strongly the folder and `--game-version` point to this game: 0 for not at all, 1 by names, 2 or more by its Makefile. */
  evidence(folder: Folder, version?: string): number;
  /** The `audio.yml` that describes the folder, which may be empty. */
  detectConfig(folder: Folder, version?: string): Detected<Config>;
  /** What an existing `audio.yml` leaves open, and the decomp's own tools settle. */
  missingSettings(decomp: Decomp): Detected<Partial<Config>>;
  /**
   * Makes the decomp's Makefiles run `command`, the path of `n64-audio`, or brings an earlier hook up to date.
   * It warns of whatever it cannot hook.
   */
  hookMake(decomp: Decomp, command: string): void;
  /** Fills a new project with the least that builds and plays. */
  addStarter(decomp: Decomp): Promise<void>;
}
