import type { ExtractSettings } from '../../../config/project';
import type { ZeldaName } from '../name';

export type SequenceTable = NonNullable<ExtractSettings['sequenceTables']>[number];

/** What is known of a retail game and cannot be read from its ROM. */
interface GameFacts extends Required<Pick<ExtractSettings, 'handwritten' | 'fontBanks' | 'bufferBug'>> {
  title: string;
  /** At 0x3C of the ROM. */
  headerId: string;
  /** The versions that keep their file table at each offset. */
  fileTables: Record<number, string>;
  sequenceTables: SequenceTable[];
  /** Versions whose Makefile takes all of the audio from another version's ROM. */
  romVersions: Record<string, string>;
}

/** Tables of one sequence and kind, as their lengths by offset. */
function tables(
  sequence: number,
  section: SequenceTable['section'],
  counts: Record<number, number>,
  addend = 0,
) {
  return Object.entries(counts).map(([at, count]) => ({
    sequence,
    section,
    offset: Number(at),
    count,
    addend,
  }));
}

/** Both games' ambience sequence has seven tables of 20 layers in a row. */
function ambienceTables(start: number): SequenceTable[] {
  return [0, 0, 0, 0, 1, 1, 1].flatMap((addend, i) => tables(1, 'layer', { [start + 40 * i]: 20 }, addend));
}

// prettier-ignore
export const GAMES: Record<ZeldaName, GameFacts> = {
  oot: {
    title: 'Ocarina of Time',
    headerId: 'ZL',
    fileTables: {
      0x7170: 'a GameCube version',
      0x7430: 'ntsc-1.0 or ntsc-1.1',
      0x7950: 'pal-1.0 or pal-1.1',
      0x7960: 'ntsc-1.2',
      0xb7a0: 'ique-cn',
      0x12f70: 'gc-eu-mq-dbg or another debug version',
    },
    handwritten: [0, 1, 2, 109],
    fontBanks: [{ font: 37, bank: 2 }],
    bufferBug: [0],
    romVersions: {},
    sequenceTables: [
      ...tables(0, 'channel', { 0xe1: 128, 0xee3: 80, 0x16d5: 248, 0x315e: 499, 0x5729: 72, 0x5ee5: 8, 0x5ff2: 128 }),
      ...ambienceTables(0x192),
      ...tables(2, 'sequence', { 0xbc: 2 }),
      ...tables(2, 'array', { 0xc0: 2 }),
      ...tables(109, 'channel', { 0x646: 16 }),
    ],
  },
  mm: {
    title: "Majora's Mask",
    headerId: 'ZS',
    fileTables: { 0x1a500: 'n64-us', 0x1c050: 'n64-jp-1.1' },
    handwritten: [0, 1],
    fontBanks: [{ font: 40, bank: 2 }],
    bufferBug: [],
    romVersions: { 'n64-jp-1.1': 'n64-us' },
    sequenceTables: [
      ...tables(0, 'table', { 0x11e: 8, 0x23d8: 8, 0x566e: 8, 0xb2fe: 8 }),
      ...tables(0, 'channel', { 0x12e: 464, 0x1990: 112, 0x23e8: 464, 0x567e: 733, 0xa4c1: 96, 0xb163: 16, 0xb30e: 390 }),
      ...tables(0, 'layer', { 0x18b2: 48 }),
      ...ambienceTables(0x18a),
    ],
  },
};

/** The version whose ROM holds a version's audio. */
export function defaultRomVersion(game: ZeldaName, version: string): string {
  return GAMES[game].romVersions[version] ?? version;
}
