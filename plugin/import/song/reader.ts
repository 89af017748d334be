import type { Log, SourceFile } from '../../support/diagnostics';
import type { Song } from './song';

/** Reads a file that a song draws on, by its path from the song's folder. It gives nothing if there is none. */
export type Neighbours = (path: string) => SourceFile | undefined;

/** A notation. Each has a folder in `plugin/import`, and a line in `readers.ts`. */
export interface SongReader {
  /** For messages, such as "a MIDI file". */
  title: string;
  /** In lower case, with the dot. A file that has one goes to this reader, unless another knows its content. */
  extensions: readonly string[];
  /** Whether the content is surely of this notation, whatever the file is called. */
  recognises(bytes: Uint8Array): boolean;
  /** Throws a `Fault` for an error, and logs warnings. It loads the notation's code, so that the list stays light. */
  read(file: SourceFile, log: Log, neighbours?: Neighbours): Song;
}
