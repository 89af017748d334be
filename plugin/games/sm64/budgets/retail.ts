import type { EnvelopeStop } from '../banks/format';
import type { Sm64Version } from '../versions';

export interface Pools {
  persistent: number;
  temporary: number;
}

/** One of the engine's settings for a scene. A level's script picks it by its number. */
export interface Preset {
  rate: number;
  voices: number;
  volume: number;
  /** Only for jp and us, since the later engines describe theirs in another way. */
  reverb?: { downsample: number; window: number; gain: number };
  /** The bytes for sequences and for banks, on the console. */
  pools: { sequences: Pools; fonts: Pools };
}

/** The sizes and habits of one checkout's sound engine. It is plain data. */
export interface Engine {
  release: Sm64Version;
  /** The C file with the presets. Without one, all of this is the retail game's. */
  source?: string;
  presets: Preset[];
  /** Whether it is HackerSM64's, which has one set of pools and only changes the reverb by scene. */
  fork: boolean;
  stereoEffects: boolean;
  betterReverb: boolean;
  /** How many layers all sequences have together. */
  layers: number;
  envelopeStop: EnvelopeStop;
  mostBanks: number;
  /** The bytes of `bank_sets` that are loaded. Missing for Shindou, which links it into its code. */
  bankSetsRoom?: number;
  /** The pool that is filled at boot, and the size of each of the three output buffers in it. */
  initPool: number;
  outputBuffer: number;
}

type Reverb = [window: number, gain: number];
/** Persistent sequences and banks, then temporary sequences and banks. */
type Sizes = [number, number, number, number];

const poolsOf = ([sequences, fonts, temporarySequences, temporaryFonts]: number[]): Preset['pools'] => ({
  sequences: { persistent: sequences, temporary: temporarySequences },
  fonts: { persistent: fonts, temporary: temporaryFonts },
});

export function presetOf(
  rate: number,
  voices: number,
  volume: number,
  sizes: number[],
  reverb?: number[],
): Preset {
  return {
    rate,
    voices,
    volume,
    reverb: reverb && { downsample: reverb[0], window: reverb[1], gain: reverb[2] },
    pools: poolsOf(sizes),
  };
}

/** The game uses the first eight presets. The first five share their sizes. */
export const PRESETS_IN_USE = 8;

const reverbs = (first: number): Reverb[] => [
  [first, 0x2fff],
  [0xa00, 0x47ff],
  [0x1000, 0x2fff],
  [0xe00, 0x3fff],
  [0xc00, 0x4fff],
  [first, 0x2fff],
  [0xa00, 0x47ff],
  [0x800, 0x37ff],
];

const western = (usual: number, last: number): Sizes[] => [
  [usual, 0x6d00, 0x4400, 0x2a00],
  [0x4000, 0x6e00, 0x3f00, 0x2a00],
  [0x4100, 0x6e00, 0x4400, 0x2a80],
  [last, 0x6280, 0x4000, 0x1b00],
];

interface Retail extends Pick<Engine, 'layers' | 'initPool' | 'outputBuffer' | 'bankSetsRoom'> {
  sizes: Sizes[];
  reverbs?: Reverb[];
}

const EARLY = { initPool: 0x2500, outputBuffer: 0xa00, bankSetsRoom: 0x100 };
const SHINDOU: Retail = { sizes: western(0x3a40, 0x3500), layers: 64, initPool: 0x2c00, outputBuffer: 0xb00 };

const RETAIL: Record<Sm64Version, Retail> = {
  jp: {
    ...EARLY,
    layers: 48,
    reverbs: reverbs(0x800),
    sizes: [
      [0x3900, 0x6000, 0x4400, 0x2a00],
      [0x3e00, 0x6200, 0x3f00, 0x2a00],
      [0x3f00, 0x6200, 0x4400, 0x2a80],
      [0x3300, 0x5500, 0x4000, 0x1b00],
    ],
  },
  us: { ...EARLY, layers: 52, reverbs: reverbs(0xc00), sizes: western(0x3a00, 0x34c0) },
  eu: { ...SHINDOU, outputBuffer: 0xaa0, bankSetsRoom: 0x100 },
  sh: SHINDOU,
  cn: SHINDOU,
};

export function retailEngine(release: Sm64Version): Engine {
  const { sizes, reverbs, ...rest } = RETAIL[release];
  const presets = Array.from({ length: PRESETS_IN_USE }, (_, i) =>
    presetOf(
      32000,
      i === PRESETS_IN_USE - 1 ? 20 : 16,
      0x7fff,
      sizes[Math.max(0, i - 4)],
      reverbs && [1, ...reverbs[i]],
    ),
  );
  return {
    release,
    presets,
    fork: false,
    stereoEffects: true,
    betterReverb: false,
    envelopeStop: 'zero',
    mostBanks: 0x40,
    ...rest,
  };
}
