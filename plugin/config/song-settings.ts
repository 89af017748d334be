import type { z } from 'zod';
import { globMatcher } from './rules';
import type { songRule } from './song-schema';

export type SongRule = z.infer<typeof songRule>;
export type SongSettings = Omit<SongRule, 'match'>;

/**
 * The settings of a song by its path below `sequences/`, or `undefined` if no rule matches it. Later rules
 * win, setting by setting, and in `programs` and `drums` key by key.
 */
export function songSettings(rules: readonly SongRule[], path: string): SongSettings | undefined {
  let merged: SongSettings | undefined;
  for (const { match, ...settings } of rules) {
    if (!globMatcher(match)(path)) continue;
    const programs = { ...merged?.programs, ...settings.programs };
    const drums = { ...merged?.drums, ...settings.drums };
    merged = { ...merged, ...settings, programs, drums };
  }
  return merged;
}
