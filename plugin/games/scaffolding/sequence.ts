import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { SequenceOptions } from '../../config/options/sequence';
import { readSong, songKinds } from '../../import/readers';
import { compileSong } from '../../import/song/compile';
import type { Song } from '../../import/song/song';
import type { SongTarget } from '../../import/song/target';
import { Fault, Log, normalizePath, plural, type SourceFile } from '../../support/diagnostics';
import { fontChecksum } from '../pipeline/song-source';
import { required, type Decomp } from './decomp';
import { listOf, type SongSource, songSourceOf } from './song-source';
import { kindOf, type SequenceFiles } from './source-kind';

/** A game's part in the `sequence` generator. `Font` is whatever it needs to know of a font. */
export interface SequenceMaker<Font> {
  files: SequenceFiles;
  /** The fonts of these names or indices. With none, it is the default font, or with `several` perhaps more. */
  loadFonts(wanted: string[], several?: boolean): Promise<Font[]>;
  /** Adds the font that a song brings to the project. */
  addFont(font: NonNullable<Song['font']>): Promise<Font>;
  /** What a `songs` rule calls the font. */
  fontName(font: Font): string;
  target(font: Font): SongTarget;
  /** The bytes that the project's usual scenes have for this sequence. */
  room(): number;
  starterTune(font: Font): string;
  disassemble(file: SourceFile, fonts: Font[]): string;
}

/** A new sequence's text. Its size is known unless it is the starter tune. */
export interface Composed {
  text: string;
  size?: number;
  /** Whether it repeats for ever, if that is known. */
  loops?: boolean;
  /** With `--as-source`, what to store in place of the text. */
  source?: SongSource;
}

const SONG_OPTIONS = ['programs', 'drums', 'loop', 'volume', 'spill', 'thin', 'asSource'] as const;

/** Reads the files that a song names, by their paths from its own folder. */
function neighboursOf({ inputs }: Decomp, { from = '' }: SequenceOptions) {
  const folder = posix.dirname(normalizePath(from));
  return (path: string) => new Log().attempt(() => inputs.read(posix.join(folder, path)));
}

/** The song as a build will find it, which is with no other file beside it. */
function readAlone(file: SourceFile, whole: Song): Song {
  const quiet = new Log();
  const alone = quiet.attempt(() => readSong(file, quiet));
  if (alone && !quiet.failed && isDeepStrictEqual(alone.parts, whole.parts)) return alone;
  const message = 'this song needs other files beside it, and --as-source copies only one';
  throw new Fault('option-invalid', message, { file: file.path }, { hint: 'leave out --as-source' });
}

async function fromSong<Font>(
  decomp: Decomp,
  file: SourceFile,
  options: SequenceOptions,
  maker: SequenceMaker<Font>,
): Promise<Composed> {
  const { log } = decomp;
  const song = readSong(file, log, neighboursOf(decomp, options));
  required(log.failed ? undefined : song);
  const wanted = listOf(options.font);
  const brought = wanted.length === 0 ? song.font : undefined;
  const stored = options.asSource ? readAlone(file, song) : undefined;
  const checksum = brought && stored?.font && fontChecksum(stored.font);
  const [font] = brought ? [await maker.addFont(brought)] : await maker.loadFonts(wanted);
  const settings = {
    ...options,
    programs: listOf(options.programs),
    drums: listOf(options.drums),
    room: maker.room(),
  };
  const { text, size, loop } = compileSong(song, maker.target(font), settings, log);
  decomp.say(loop ? `It repeats bars ${loop.from} to ${loop.to}.` : 'It plays once. --loop makes it repeat.');
  if (options.thin && size <= settings.room && !log.items.some(({ code }) => code === 'song-thinned')) {
    decomp.say('It fits as it is, so --thin changed nothing.');
  }
  const rule = { font: maker.fontName(font), fontChecksum: checksum };
  const source = options.asSource ? songSourceOf(file, options, rule) : undefined;
  return { text, size, loops: loop !== undefined, source };
}

/** Writes the text that the generator's options ask for: a starter tune, a compiled song or a disassembly. */
export async function composeSequence<Font>(
  decomp: Decomp,
  options: SequenceOptions,
  maker: SequenceMaker<Font>,
): Promise<Composed> {
  const file = options.from === undefined ? undefined : decomp.inputs.read(options.from);
  const kind = file && kindOf(file, maker.files);
  const misplaced = SONG_OPTIONS.find(
    (option) => listOf(options[option]).length > 0 && (option !== 'asSource' || options.asSource),
  );
  if (misplaced && kind !== 'song') {
    const flag = misplaced === 'asSource' ? 'as-source' : misplaced;
    throw new Fault('option-invalid', `--${flag} needs --from to name ${songKinds()}`);
  }
  const wanted = listOf(options.font);
  if (wanted.length > 1 && kind !== 'binary') {
    const message = `--font names ${plural(wanted.length, 'font')}, but only a binary sequence takes several`;
    throw new Fault('option-invalid', message);
  }

  if (file && kind === 'song') return fromSong(decomp, file, options, maker);
  const fonts = await maker.loadFonts(wanted, kind === 'binary');
  return file
    ? { text: maker.disassemble(file, fonts), size: file.bytes.length }
    : { text: maker.starterTune(fonts[0]), loops: true };
}
