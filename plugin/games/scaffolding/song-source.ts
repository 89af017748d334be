/* The generators' side of song files as sources, and of putting a song in another's place. */
import { posix } from 'node:path';
import type { SequenceOptions } from '../../config/options/sequence';
import { escapeGlob } from '../../config/rules';
import { type SongSettings, songSettings } from '../../config/song-settings';
import { readerOf } from '../../import/readers';
import { Fault, type SourceFile } from '../../support/diagnostics';
import { isSongFile } from '../pipeline/songs';
import { addSongRule, removeSongRules } from './config-edit';
import type { Decomp } from './decomp';

/** A song that is to be kept as it is, for each build to compile. */
export interface SongSource {
  bytes: Uint8Array;
  /** With the dot. */
  extension: string;
  settings: SongSettings;
}

/** Nx gives a list option as an empty list when it is left out, and a lone number in it as a number. */
export const listOf = (value: unknown): string[] => [value ?? []].flat().map(String);

/** `0=KEYS` as a rule writes it. The compiler has checked the form. */
function choicesOf(option: unknown): SongSettings['programs'] {
  const pairs = listOf(option).map((pair) => pair.split('=').map((side) => side.trim()));
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
}

/** The file with the rule that the generator's options come to. */
export function songSourceOf(file: SourceFile, options: SequenceOptions, font: SongSettings): SongSource {
  const { loop, volume, spill, thin } = options;
  const own = posix.extname(file.path).toLowerCase();
  // A build finds songs by their extension, and the file's own may say nothing of its content.
  const extensions = readerOf(file)?.extensions ?? [];
  const [programs, drums] = [choicesOf(options.programs), choicesOf(options.drums)];
  return {
    bytes: file.bytes,
    extension: extensions.includes(own) ? own : extensions[0],
    settings: { ...font, programs, drums, loop, volume, spill, thin },
  };
}

export const sequencesDir = ({ project }: Decomp) => `${project.assetsDir}/sequences`;

const holds = (decomp: Decomp, path: string, bytes: Uint8Array) =>
  decomp.has(path) && Buffer.compare(decomp.read(path).bytes, bytes) === 0;

/**
 * Copies a song to `stem` below `sequences/`, and gives it its rule. A file that is there already with the same
 * bytes is only registered. `name` is for a symbol that the build would not find by itself. Gives the path.
 */
export function storeSong(decomp: Decomp, stem: string, song: SongSource, name?: string): string {
  const relative = stem + song.extension;
  const path = `${sequencesDir(decomp)}/${relative}`;
  if (!holds(decomp, path, song.bytes)) decomp.create(path, song.bytes);
  const match = escapeGlob(relative);
  removeSongRules(decomp, match);
  const settings = Object.entries({ name, ...song.settings }).filter(([, value]) => value !== undefined);
  // An earlier rule with a glob may say more, and the build would then not do what was just reported.
  const inherited = Object.entries(songSettings(decomp.project.songs, relative) ?? {})
    .filter(([, value]) => typeof value !== 'object' || Object.keys(value).length > 0)
    .filter(([key, value]) => typeof value === 'object' || !settings.some(([own]) => own === key));
  addSongRule(decomp, { match, ...Object.fromEntries(settings) });
  if (inherited.length > 0)
    decomp.say(`A build also takes ${inherited.map(([key]) => key).join(', ')} from an earlier rule.`);
  decomp.say(`${path} is the song's source: save over it, and the next build has the new notes.`);
  return path;
}

/**
 * Renames the committed files that build the sequence `stem`, so that a new one can and nothing is lost.
 * `text` matches the extensions of the game's own sequence files. A file with the bytes of `song` stays.
 */
export function setAside(decomp: Decomp, stem: string, text: RegExp, song?: SongSource): void {
  const folder = sequencesDir(decomp);
  for (const relative of decomp.filesBelow(folder)) {
    const extension = posix.extname(relative);
    if (relative !== stem + extension || !(text.test(extension) || isSongFile(relative))) continue;
    const path = `${folder}/${relative}`;
    if (extension === song?.extension && holds(decomp, path, song.bytes)) continue;
    let aside = `${path}.old`;
    for (let n = 2; decomp.has(aside); n++) aside = `${path}.old${n}`;
    decomp.create(aside, decomp.read(path).bytes);
    decomp.tree.delete(posix.join(decomp.root, path));
    removeSongRules(decomp, escapeGlob(relative));
    decomp.say(`${path} is kept as ${posix.basename(aside)}, which no build reads.`);
  }
}

/** The error for a `--replace` that names none of the game's songs. */
export function noSuchSong(wanted: string | number, hint?: string): Fault {
  return new Fault('name-unknown', `there is no song "${wanted}" to replace`, undefined, { hint });
}
