import type { ZeldaName } from '../name';
import { type AudioSpec, type CacheSizes, reverbOf, type ReverbSettings, type SpecSetup } from './specs';

/** What an engine takes from its heap when a scene starts, in bytes unless a comment says otherwise. */
export interface EngineCosts {
  /** A voice's struct, and the state of its decoder and filters. */
  voice: number;
  voiceState: number;
  channel: number;
  mostPlayers: number;
  /** The commands that a list has room for: by voice and update, by reverb, and spare ones at 60 and 50 Hz. */
  commands: { voice: number; reverb: number; spare: number; sparePal: number };
  /** What a reverb at a lower rate takes for each update. */
  downsampling: number;
  /** What the pool that is set up at boot has to spare. */
  bootSpare: number;
}

export interface Retail {
  heap: number;
  costs: EngineCosts;
  /** The assets that size the permanent pool, with their sizes, and what the pool has beyond them. */
  permanent: Record<string, number>;
  poolSpare: number;
  usual: Omit<AudioSpec, 'voices'> & Omit<SpecSetup, 'voices' | 'reverbs'>;
  /** These three go by the spec's number. `rooms` has the reverbs after the one that every spec starts with. */
  voices: number[];
  rooms: ReverbSettings[][];
  unusual: Record<
    number,
    Partial<SpecSetup> & { sequences?: Partial<CacheSizes>; fonts?: Partial<CacheSizes> }
  >;
}

function reverb(window: number, feedback: number, rest: Partial<ReverbSettings> = {}): ReverbSettings {
  const plain = { downsample: 1, volume: 0x7fff, mixInto: 0xff, mixStrength: 0x3000 };
  return { ...reverbOf([]), ...plain, window, feedback, ...rest };
}

const damped = (cutoff: number) => ({ lowPassLeft: cutoff, lowPassRight: cutoff });
const small = (window: number, feedback: number, cutoff = 0) =>
  reverb(window, feedback, { mixStrength: 0, ...damped(cutoff) });
const large = (window: number, feedback: number, leak: number, cutoff: number) =>
  reverb(window, feedback, { leakRtl: leak, leakLtr: leak, ...damped(cutoff) });
const echo = (downsample: number, feedback: number) =>
  reverb(0x50, feedback, { downsample, leakRtl: 0xd000, leakLtr: 0x3000 });

const FIRST_REVERB = reverb(0x30, 0x3000);
const FAINT = small(0x20, 0x800);
const SHORT = small(0x30, 0x1800, 11);
const MEDIUM = small(0x38, 0x2800, 7);
const HALL = large(0x40, 0x5000, 0x1800, 7);
const CAVE = large(0x30, 0x6800, 0x1400, 6);

const repeat = <T>(count: number, value: T) => Array<T>(count).fill(value);

export const RETAIL: Record<ZeldaName, Retail> = {
  oot: {
    heap: 0x38000,
    costs: {
      voice: 0xe0,
      voiceState: 0x1e0,
      channel: 0xd4,
      mostPlayers: 4,
      commands: { voice: 16, reverb: 24, spare: 320, sparePal: 448 },
      downsampling: 0x680,
      bootSpare: 0,
    },
    permanent: { Sequence_0: 0x6a90, Soundfont_0: 0x3aa0, Soundfont_1: 0x17b0 },
    poolSpare: 0,
    usual: {
      rate: 32000,
      frames: 1,
      players: 4,
      buffers: [0x300, 0x200],
      sequences: { persistent: 0x7f0, temporary: 0x3800 },
      fonts: { persistent: 0xe00, temporary: 0x2880 },
      bankCaches: [0, 0],
      sampleCaches: [0, 0],
    },
    voices: [24, 24, 24, 23, 23, 24, 24, 23, 24, 23, 28, 28, 28, 22, 22, 16, 24, 24],
    rooms: [
      [FAINT],
      [SHORT],
      [MEDIUM],
      [HALL],
      [large(0x40, 0x5c00, 0x2000, 4)],
      [large(0x30, 0x6000, 0x1000, 10)],
      [CAVE],
      [echo(2, 0x5000)],
      [small(0x20, 0)],
      [echo(2, 0x5000)],
      [SHORT],
      [],
      [],
      [FAINT],
      [echo(2, 0x5000)],
      [FAINT],
      [FAINT],
      [MEDIUM],
    ],
    unusual: {
      0: { sequences: { temporary: 0x4000 } },
      10: { players: 3, sequences: { temporary: 0x2800 } },
      11: {
        players: 3,
        sequences: { persistent: 0, temporary: 0x4000 },
        fonts: { persistent: 0x4800, temporary: 0 },
      },
      12: {
        players: 3,
        sequences: { persistent: 0, temporary: 0x4000 },
        fonts: { persistent: 0, temporary: 0x4800 },
      },
      16: { rate: 22050 },
      17: { sequences: { temporary: 0x3600 }, fonts: { temporary: 0x2600 } },
    },
  },
  mm: {
    heap: 0x138000,
    costs: {
      voice: 0xf8,
      voiceState: 0x2f0,
      channel: 0xe4,
      mostPlayers: 5,
      commands: { voice: 20, reverb: 30, spare: 800, sparePal: 800 },
      downsampling: 0,
      bootSpare: 0x40,
    },
    permanent: {
      Sequence_0: 0xc6a0,
      Sequence_1: 0xfc0,
      Soundfont_0: 0x81c0,
      Soundfont_1: 0x36d0,
      Soundfont_2: 0xce0,
    },
    poolSpare: 0x430,
    usual: {
      rate: 32000,
      frames: 1,
      players: 5,
      buffers: [0x500, 0x200],
      sequences: { persistent: 0xaf0, temporary: 0x4100 },
      fonts: { persistent: 0x2d80, temporary: 0x2d00 },
      bankCaches: [0, 0],
      sampleCaches: [0, 0xdc800],
    },
    voices: [...repeat(10, 24), 28, 28, 28, 24, 24, 24, 22, 22, 16, 24, 24],
    rooms: [
      ...repeat(10, [small(0x50, 0x1800, 11)]),
      ...repeat(3, [SHORT]),
      [CAVE, echo(2, 0x6000)],
      [SHORT, HALL],
      [small(0x50, 0x1800, 11)],
      [FAINT],
      [echo(1, 0x5000)],
      [FAINT],
      [FAINT],
      [MEDIUM],
    ],
    unusual: {
      10: { players: 3, sequences: { temporary: 0x2800 } },
      11: { players: 3 },
      12: { sampleCaches: [0, 0xcc800] },
      15: { sequences: { temporary: 0x4000 } },
      19: { rate: 22050 },
      20: { sequences: { temporary: 0x3600 }, fonts: { temporary: 0x2600 } },
    },
  },
};

export function retailSpecs(game: ZeldaName): AudioSpec[] {
  const { voices, usual, unusual } = RETAIL[game];
  return voices.map((count, id) => ({
    voices: count,
    sequences: { ...usual.sequences, ...unusual[id]?.sequences },
    fonts: { ...usual.fonts, ...unusual[id]?.fonts },
  }));
}

export function retailSetups(game: ZeldaName): SpecSetup[] {
  const { voices, rooms, usual, unusual } = RETAIL[game];
  return voices.map((count, id) => {
    const { rate, frames, players, buffers, bankCaches, sampleCaches } = { ...usual, ...unusual[id] };
    const reverbs = [FIRST_REVERB, ...rooms[id]];
    return { rate, frames, voices: count, players, reverbs, buffers, bankCaches, sampleCaches };
  });
}
