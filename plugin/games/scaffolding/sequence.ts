import type { SequenceOptions } from '../../config/options/sequence';
import { readSong, songKinds } from '../../import/readers';
import { compileSong } from '../../import/song/compile';
import type { Song } from '../../import/song/song';
import type { SongTarget } from '../../import/song/target';
import { Fault, plural, type SourceFile } from '../../support/diagnostics';
import { required, type Decomp } from './decomp';
import { kindOf, type SequenceFiles } from './source-kind';

/** A game's part in the `sequence` generator. `Font` is whatever it needs to know of a font. */
export interface SequenceMaker<Font> {
  files: SequenceFiles;
  /** The fonts of these names or indices. With none, it is the default font alone. */
  loadFonts(wanted: string[]): Promise<Font[]>;
  /** Adds the font that a song brings to the project. */
  addFont(font: NonNullable<Song['font']>): Promise<Font>;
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
}

const SONG_OPTIONS = ['programs', 'drums', 'loop', 'volume', 'spill', 'thin'] as const;

/** Nx gives a list option as an empty list when it is left out, and a lone number in it as a number. */
const listOf = (value: unknown): string[] => [value ?? []].flat().map(String);

async function fromSong<Font>(
  decomp: Decomp,
  file: SourceFile,
  options: SequenceOptions,
  maker: SequenceMaker<Font>,
): Promise<Composed> {
  const { log } = decomp;
  const song = readSong(file, log);
  required(log.failed ? undefined : song);
  const wanted = listOf(options.font);
  const [font] =
    song.font && wanted.length === 0 ? [await maker.addFont(song.font)] : await maker.loadFonts(wanted);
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
  return { text, size };
}

/** Writes the text that the generator's options ask for: a starter tune, a compiled song or a disassembly. */
export async function composeSequence<Font>(
  decomp: Decomp,
  options: SequenceOptions,
  maker: SequenceMaker<Font>,
): Promise<Composed> {
  const file = options.from === undefined ? undefined : decomp.inputs.read(options.from);
  const kind = file && kindOf(file, maker.files);
  const misplaced = SONG_OPTIONS.find((option) => listOf(options[option]).length > 0);
  if (misplaced && kind !== 'song') {
    throw new Fault('option-invalid', `--${misplaced} needs --from to name ${songKinds()}`);
  }
  const wanted = listOf(options.font);
  if (wanted.length > 1 && kind !== 'binary') {
    const message = `--font names ${plural(wanted.length, 'font')}, but only a binary sequence takes several`;
    throw new Fault('option-invalid', message);
  }

  if (file && kind === 'song') return fromSong(decomp, file, options, maker);
  const fonts = await maker.loadFonts(wanted);
  return file
    ? { text: maker.disassemble(file, fonts), size: file.bytes.length }
    : { text: maker.starterTune(fonts[0]) };
}
