import type { BudgetSettings } from '../../../config/project';
import type { Place } from '../../../support/diagnostics';

export interface CacheSizes {
  persistent: number;
  temporary: number;
}

/** What a row of `gAudioSpecs` gives to songs and fonts. Each scene names a row. */
export interface AudioSpec {
  voices: number;
  sequences: CacheSizes;
  fonts: CacheSizes;
}

/** The fields of the C struct `ReverbSettings`, in order. */
export const REVERB_FIELDS = [
  'downsample',
  'window',
  'feedback',
  'subDelay',
  'subVolume',
  'volume',
  'leakRtl',
  'leakLtr',
  'mixInto',
  'mixStrength',
  'lowPassLeft',
  'lowPassRight',
] as const;

/** Unsigned, as the struct stores them. `window` counts 64 samples, and a `mixInto` of 255 names no reverb. */
export type ReverbSettings = Record<(typeof REVERB_FIELDS)[number], number>;

export function reverbOf(values: readonly number[]): ReverbSettings {
  const entries = REVERB_FIELDS.map((name, i) => [
    name,
    (values[i] ?? 0) & (name === 'mixInto' ? 0xff : 0xffff),
  ]);
  return Object.fromEntries(entries) as ReverbSettings;
}

/** The rest of a row of `gAudioSpecs`: how the engine sounds, and what it takes from the heap for that. */
export interface SpecSetup {
  /** In hertz. */
  rate: number;
  /** The video frames that one audio frame lasts. */
  frames: number;
  voices: number;
  players: number;
  reverbs: ReverbSettings[];
  /** The size of each buffer through which samples stream: one for a note that goes on, one for its start. */
  buffers: [running: number, starting: number];
  /** The sizes of the two caches for whole banks, and of the two for single samples. */
  bankCaches: number[];
  sampleCaches: number[];
}

/** What the repo's C sources say of the engine's memory. It is plain JSON. */
export interface EngineMemory {
  specs?: { rows: AudioSpec[]; place: Place };
  /** One for each row of `specs`. Missing where those fields cannot be read. */
  setups?: SpecSetup[];
  /** Whether the game runs at 50 frames a second, which takes longer command lists. */
  pal?: boolean;
  /** The size of the permanent pool as a C expression, in which `NAME_SIZE` is an asset's size. */
  pool?: { expression: string; file: string };
  /** `gAudioHeap`. */
  heap?: { size: number; place: Place };
}

const SPEC_FILES = ['src/audio/game/session_config.c', 'src/audio/session_config.c'];
export const HEAP_FILE = 'src/buffers/audio_heap.c';

/** Where `gAudioSpecs` may be, in order. */
export const specFiles = ({ source }: BudgetSettings) => (source === undefined ? SPEC_FILES : [source]);

/** The file that sizes the permanent pool lies beside the specs. */
export const poolFileBeside = (specFile: string) => specFile.replace(/[^/\\]*$/, 'session_init.c');

/** Every C source that may say something of the engine's memory. */
export const engineFiles = (budgets: BudgetSettings) => [
  ...specFiles(budgets).flatMap((path) => [path, poolFileBeside(path)]),
  HEAP_FILE,
];
