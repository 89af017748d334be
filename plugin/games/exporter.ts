import type { Word } from '../config/options/declare';
import type { ArchiveFormat } from '../import/archives/archive';
import type { PlayedFont } from '../import/font';
import type { Log } from '../support/diagnostics';
import type { Built, Piece } from './driver';

export interface ArchiveRequest {
  format: ArchiveFormat;
  title: string;
  groups: string[];
  /** Whether to include what the retail game has too. */
  embed: boolean;
}

export interface WrittenArchive {
  bytes: Uint8Array;
  /** What it holds, in a few words each. */
  facts: string[];
}

/** What `export` needs of a game beyond its `Driver`, which plays a song for MIDI and gives its bytes. */
export interface Exporter {
  /** The usual extension of a binary sequence, with its dot. */
  binaryExtension: string;
  /** The semitones by which a built-in wave sounds above its note. */
  waveTransposition: number;
  /** A built font, by name or index. One that the project lacks is a `Fault` that lists what there is. */
  font(built: Built, name: Word): PlayedFont;
  /** Left out for a game that the randomizers' archives cannot hold. */
  archive?(built: Built, piece: Piece, request: ArchiveRequest, log: Log): WrittenArchive;
}
