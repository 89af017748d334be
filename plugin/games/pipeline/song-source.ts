import { createHash } from 'node:crypto';
import type { SongSettings } from '../../config/song-settings';
import type { FontDescription } from '../../import/font';
import { readSong } from '../../import/readers';
import { compileSong, type CompiledSong } from '../../import/song/compile';
import type { Song } from '../../import/song/song';
import type { SongTarget } from '../../import/song/target';
import { type Diagnostic, Log, type SourceFile } from '../../support/diagnostics';

const CHECKSUM_DIGITS = 8;

/** Changes when the instruments that a song brings do. */
export function fontChecksum({ recordings, ...parts }: FontDescription): string {
  const hash = createHash('sha256').update(JSON.stringify(parts));
  for (const { bytes, ...recording } of recordings) hash.update(JSON.stringify(recording)).update(bytes);
  return hash.digest('hex').slice(0, CHECKSUM_DIGITS);
}

/** The compiler words its advice for the generator. A source has the same options in its rule. */
function inRuleWords(text: string): string {
  return text
    .replace(/pass --(loop|spill|thin)(?:=(\w+))?/g, (_, key, value = 'true') => `set "${key}: ${value}"`)
    .replace(/--(programs|drums) (\w+)=(\w+)/g, '"$1: { $2: $3 }"')
    .replace(/--(programs|drums|font|loop|volume|spill|thin)\b/g, '"$1"');
}

function forRule(item: Diagnostic): Diagnostic {
  const hint = item.hint && inRuleWords(item.hint);
  const where = hint === item.hint ? '' : ' (a setting under "songs" in audio.yml)';
  return { ...item, message: inRuleWords(item.message), hint: hint && hint + where };
}

/** A build makes no font, so a song that brings its instruments needs the one that a generator made of them. */
function checkOwnFont({ font, file }: Song, name: string, settings: SongSettings, log: Log): void {
  if (!font) return;
  const hint = `"nx g nx-n64-audio:sequence NEW_NAME --from ${file} --as-source --replace ${name}" makes a font of them`;
  if (settings.fontChecksum !== undefined && settings.fontChecksum !== fontChecksum(font)) {
    const message = `the song's own instruments have changed since ${settings.font} was made of them, and it plays the old ones`;
    log.warn('song-font', message, { file }, { hint });
  } else if (settings.font === undefined) {
    log.warn('song-font', "the song's own instruments are in no font, so others play", { file }, { hint });
  }
}

export interface SongSourceOptions {
  /** The sequence's symbol. */
  name: string;
  settings: SongSettings;
  /** The bytes that the project's usual scenes have for this sequence. */
  room?: number;
}

const pairsOf = (choices: SongSettings['programs'] = {}) =>
  Object.entries(choices).map(([wanted, sound]) => `${wanted}=${sound}`);

/** Turns a song file into sequence text, as its rule says. `undefined` after an error, which is in the log. */
export function compileSongSource(
  file: SourceFile,
  target: SongTarget,
  { name, settings, room }: SongSourceOptions,
  log: Log,
): CompiledSong | undefined {
  const own = new Log();
  const compiled = own.attempt(() => {
    const song = readSong(file, own);
    if (own.failed) return undefined;
    checkOwnFont(song, name, settings, log);
    const choices = { programs: pairsOf(settings.programs), drums: pairsOf(settings.drums) };
    return compileSong(song, target, { ...settings, ...choices, name, room }, own);
  });
  for (const item of own.items) log.add(forRule({ ...item, place: item.place ?? { file: file.path } }));
  return own.failed ? undefined : compiled;
}
