import { posix } from 'node:path';
import { Fault, type Log, type SourceFile } from '../support/diagnostics';
import { gameBoyReader } from './gameboy/reader';
import { midiReader } from './midi/reader';
import { mmlReader } from './mml/reader';
import type { Neighbours, SongReader } from './song/reader';
import type { Song } from './song/song';
import { trackerReader } from './tracker/reader';

export const SONG_READERS: readonly SongReader[] = [midiReader, trackerReader, mmlReader, gameBoyReader];

/** The content decides first. Then the extension does, so that a damaged file gets its own reader's error. */
export function readerOf({ path, bytes }: SourceFile): SongReader | undefined {
  const extension = posix.extname(path).toLowerCase();
  return (
    SONG_READERS.find((reader) => reader.recognises(bytes)) ??
    SONG_READERS.find(({ extensions }) => extensions.includes(extension))
  );
}

/** Such as "a MIDI file or a tracker module". */
export const songKinds = (): string =>
  SONG_READERS.map(({ title }) => title)
    .join(', ')
    .replace(/, (?!.*, )/, ' or ');

/** Reads a song in any notation. Throws a `Fault` for an error. */
export function readSong(file: SourceFile, log: Log, neighbours?: Neighbours): Song {
  const reader = readerOf(file);
  if (!reader) throw new Fault('song-invalid', `this is not ${songKinds()}`, { file: file.path });
  return reader.read(file, log, neighbours);
}
