/* Song files as sources: what every game's pipeline needs to find them, compile them and check their rules. */
import { posix } from 'node:path';
import type { Project } from '../../config/project';
import { globMatcher } from '../../config/rules';
import { type SongSettings, songSettings } from '../../config/song-settings';
import type { FileReader, Place } from '../../support/diagnostics';
import { isIdentifier, toIdentifier } from '../../support/xml/identifier';
import { checkStep } from './check-step';
import { betterMatch } from './idle-rules';
import type { Stage } from './stages';
import type { Step } from './step';

const readers = () => require('../../import/readers') as typeof import('../../import/readers');
const locator = () => require('../../config/locate') as typeof import('../../config/locate');

const FOLDER = /^sequences\//i;
/** The other notations always bring instruments, and so need a rule to name the font that was made of them. */
const NEEDS_NO_RULE = /\.(midi?|mml|rmk)$/i;

/** A file below `sequences/` in a notation that can be read. The game decides whether it is built. */
export interface SongFile {
  /** From the decomp's root. */
  path: string;
  /** Below `sequences/`. */
  name: string;
  /** `name` without its extension. */
  stem: string;
  /** Missing if no rule matches it. */
  settings?: SongSettings;
}

export function isSongFile(path: string): boolean {
  const extension = posix.extname(path).toLowerCase();
  // Most projects have sequence text alone, and need not load the list.
  if (['.seq', '.s', '.m64'].includes(extension)) return false;
  return readers().SONG_READERS.some(({ extensions }) => extensions.includes(extension));
}

/** The symbol of a song that nothing else names. */
export function symbolOfStem(stem: string): string {
  const name = posix.basename(stem);
  return isIdentifier(name) ? name : toIdentifier(name);
}

/** The song files among `files`, which are paths below `tree`. */
export function songFiles({ songs }: Project, tree: string, files: readonly string[]): SongFile[] {
  return files
    .filter((file) => FOLDER.test(file) && isSongFile(file))
    .map((file) => {
      const name = file.replace(FOLDER, '');
      const stem = name.slice(0, -posix.extname(name).length);
      return { path: `${tree}/${file}`, name, stem, settings: songSettings(songs, name) };
    })
    .filter(({ name, settings }) => settings !== undefined || NEEDS_NO_RULE.test(name));
}

/** Where `audio.yml` gives a song one of its settings, or else the song itself. */
export function placeOfSetting(
  { songs, configPath }: Project,
  song: SongFile,
  setting: keyof SongSettings,
  reader: FileReader,
): Place {
  const index = songs.findLastIndex((rule) => setting in rule && globMatcher(rule.match)(song.name));
  const config = index >= 0 && reader.read(configPath);
  return config ? locator().locateIn(config).value(['songs', index, setting]) : { file: song.path };
}

/**
 * Warns of each `songs` rule that matches none of `built`. `hidden` has the songs that are not built because
 * sequence text takes their place, each with the path of that text.
 */
export function idleSongRuleSteps(
  { songs, configPath }: Project,
  stage: Stage,
  built: readonly string[],
  hidden: readonly { name: string; by: string }[],
  others: readonly string[] = [],
): Step[] {
  const idle = [...songs.entries()].filter(([, { match }]) => !built.some(globMatcher(match)));
  if (idle.length === 0) return [];
  const check = checkStep('the song rules', stage, [idle, built, hidden, others], (reader, log) => {
    const config = reader.read(configPath);
    const at = config && locator().locateIn(config);
    for (const [index, { match }] of idle) {
      const place = at?.value(['songs', index, 'match']) ?? { file: configPath };
      const covered = hidden.find(({ name }) => globMatcher(match)(name));
      if (covered) {
        const message = `${covered.by} is built in place of ${covered.name}, so this rule does nothing`;
        const hint = 'remove the rule if you edit the text by hand now, or else remove the text';
        log.warn('rule-unused', message, place, { hint });
      } else {
        const hint = betterMatch(match, [...others, ...built], 'sequences');
        log.warn('rule-unused', `no song matches "${match}", so this rule does nothing`, place, { hint });
      }
    }
  });
  return [check];
}
