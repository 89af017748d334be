import type { BuiltSequence } from '../audio/player/built-audio';
import type { Player, PortWrite } from '../audio/player/player';
import type { Word } from '../config/options/declare';
import type { Project } from '../config/project';
import type { FileReader } from '../support/diagnostics';
import type { Exporter } from './exporter';
import type { Assets } from './pipeline/assets';

/** The parts of a successful build's result that playing needs. */
export interface Built {
  project: Project;
  assets: Assets;
  reader: FileReader;
}

/** A game's sound engine, over the shared synth. */
export interface Driver {
  open(built: Built): Repertoire;
  /** It loads its code when called. */
  exporter(): Exporter;
}

/** Something to play. */
export interface Piece {
  name: string;
  sequence: BuiltSequence;
  /** What the game would write to the sequence's ports to start it. */
  io?: PortWrite[];
}

/** One note, as the options of `render` name it. */
export interface NoteRequest {
  instrument: Word;
  font?: Word;
  note?: Word;
  /** In seconds. */
  hold?: number;
}

/** All that a built project can play. A name that it lacks is a `Fault` that lists what there is. */
export interface Repertoire {
  player: Player;
  /** The paths of the recordings that the project is built from. */
  recordings: string[];
  sequence(name: Word | undefined): Piece;
  /** From the game's own sequence of sound effects, unless another is named. */
  soundEffect(id: Word, sequence: Word | undefined): Piece;
  note(request: NoteRequest): Piece;
}
