import type { GameName } from '../games/names';
import type { Diagnostic } from '../support/diagnostics';
import type { FrameSize } from '../audio/samples/codec/frames';
import type { Tenant } from './fit';
import type { NoteKind } from '../audio/player/player';

/** The JSON inside `index.html`. Whatever is large is in chunks, which the page loads when it needs them. */
export interface PageData {
  /** Changes with the page's code, which then has to be loaded again. */
  app: string;
  /** Missing in a preview that has had no good build yet. */
  report?: Report;
}

export interface Report {
  game: GameName;
  /** The game's name in words. */
  title: string;
  version: string;
  messages: Diagnostic[];
  memory: ReportMemory;
  /** For the page's player, in a form that only the game's own engine reads. */
  specs?: readonly unknown[];
  sequences: SequenceItem[];
  fonts: FontItem[];
  banks: BankItem[];
  samples: SampleItem[];
}

export interface ReportMemory {
  /** The engine's settings for a scene, by their number. */
  specs: { voices: number }[];
  /** The C file that they come from; without one they are the retail game's. */
  source?: string;
  /** Whether `audio.yml` changes a size. */
  adjusted: boolean;
  caches: ReportCache[];
  tenants: Tenant[];
  heap?: ReportHeap;
}

/** Where the tenants that name it are loaded. */
export interface ReportCache {
  cache: string;
  /** Missing if sequences and fonts share it. */
  kind?: Tenant['kind'];
  title: string;
  /** The most that one tenant can have, in each spec. Missing for a pool, which holds all its tenants at once. */
  rooms?: number[];
  /** A pool's size, if it is known. */
  pool?: number;
  /** Whether it only stands for a choice among other caches. */
  derived?: boolean;
}

/** The block of memory that all the caches and buffers come from. */
export interface ReportHeap {
  size: number;
  parts: { name: string; size: number }[];
  /** Follows the size, and says which spec the parts are of. */
  text: string;
  /** What goes wrong in the game, if it is too small. */
  trouble?: string;
}

export interface Item {
  /** Unique within its kind, and the same from build to build. */
  id: string;
  name: string;
  source: string;
  /** In bytes. */
  size: number;
  /** The name of its chunk. */
  chunk: string;
}

export interface SequenceSummary {
  seconds: number;
  loop?: { start: number; end: number };
  endless: boolean;
  peakVoices: number;
  noteCount: number;
  /** The channels that have notes. */
  channelCount: number;
  droppedCount: number;
  /** From playing it. After an error there are no notes. */
  messages: Diagnostic[];
}

export interface SequenceItem extends Item, SequenceSummary {
  /** The rows of the sequence table that lead to it. */
  rows: { number: number; id: string }[];
  fonts: number[];
}

export interface FontItem extends Item {
  index: number;
  /** The lengths of its three tables. */
  counts: { instruments: number; drums: number; effects: number };
  /** The ids of its bank, and of its second one. */
  banks: string[];
  voices: FontVoice[];
}

/** An instrument, an effect, or a drum with all its notes. */
export interface FontVoice {
  kind: 'instrument' | 'drum' | 'effect';
  name: string;
  first: number;
  last: number;
  /** Sample ids. */
  samples: string[];
}

export interface BankItem extends Item {
  index: number;
  /** Sample ids. */
  samples: string[];
}

export interface SampleSummary {
  size: number;
  rate: number;
  rootNote?: number;
  fineTune?: number;
  /** In samples. */
  length: number;
  loop?: { start: number; end: number };
  frameSize: FrameSize;
  /** In decibels. Missing when compression changed nothing. */
  snr?: number;
  /** What the source is: a recording, one that was extracted with its codebook, or VADPCM already. */
  origin: 'recording' | 'extracted' | 'compressed';
}

export interface SampleItem extends Item, SampleSummary {}

/** Bytes in a chunk are base64, and 16-bit sound is little-endian. */
export interface BytesChunk {
  data: string;
}

export interface SampleChunk {
  frames: string;
  book: { order: number; predictors: number; coefficients: number[] };
  /** What the encoder was given. Missing when that is what the frames decode to. */
  before?: string;
}

/** Times are in milliseconds. */
export type RollNote = [
  channel: number,
  start: number,
  end: number,
  pitch: number,
  velocity: number,
  dropped: 0 | 1,
];

/** Something that a channel plays. `number` is the program of an instrument or a wave, and otherwise the key. */
export type RollSound = [channel: number, kind: NoteKind, font: number | null, number: number];

export interface Roll {
  notes: RollNote[];
  /** The most played first. */
  sounds: RollSound[];
}

export interface SequenceChunk extends BytesChunk, Roll {}

/** A sequence's new bytes, which reach the page ahead of their report. */
export interface EarlySong {
  source: string;
  /** In base64. */
  data: string;
  fonts: number[];
}

/** What a preview tells its pages after each build. */
export interface LiveState {
  /** Changes whenever the page on disk does. */
  revision: string;
  /** The messages of the latest build, if it failed. */
  failure?: Diagnostic[];
  /** What the latest good build changed, if that was a few sequences and no more. */
  early?: EarlySong[];
}

/** A page from `file://` may run a script but not fetch, so each chunk is a call of this global function. */
export const CHUNK_CALLBACK = 'n64AudioChunk';
export const CHUNK_FOLDER = 'data';
export const DATA_ELEMENT = 'report-data';
export const EVENTS_PATH = 'events';
