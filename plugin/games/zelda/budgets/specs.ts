import type { BudgetSettings } from '../../../config/project';
import type { GameName } from '../../names';
import type { Place } from '../../../support/diagnostics';

export interface CacheSizes {
  persistent: number;
  temporary: number;
}

/** A row of `gAudioSpecs`. Each scene names one, and the engine divides its heap anew by it. */
export interface AudioSpec {
  voices: number;
  sequences: CacheSizes;
  fonts: CacheSizes;
}

/** What the repo's C sources say of the engine's memory. It is plain JSON. */
export interface EngineMemory {
  specs?: { rows: AudioSpec[]; place: Place };
  /** The size of the permanent pool as a C expression, in which `NAME_SIZE` is an asset's size. */
  pool?: { expression: string; file: string };
}

const SPEC_FILES = ['src/audio/game/session_config.c', 'src/audio/session_config.c'];

/** Where `gAudioSpecs` may be, in order. */
export const specFiles = ({ source }: BudgetSettings) => (source === undefined ? SPEC_FILES : [source]);

/** The file that sizes the permanent pool lies beside the specs. */
export const poolFileBeside = (specFile: string) => specFile.replace(/[^/\\]*$/, 'session_init.c');

interface RetailSpecs {
  voices: number[];
  usual: Omit<AudioSpec, 'voices'>;
  /** By the spec's number. */
  unusual: Record<number, { sequences?: Partial<CacheSizes>; fonts?: Partial<CacheSizes> }>;
}

const RETAIL: Record<GameName, RetailSpecs> = {
  oot: {
    voices: [24, 24, 24, 23, 23, 24, 24, 23, 24, 23, 28, 28, 28, 22, 22, 16, 24, 24],
    usual: {
      sequences: { persistent: 0x7f0, temporary: 0x3800 },
      fonts: { persistent: 0xe00, temporary: 0x2880 },
    },
    unusual: {
      0: { sequences: { temporary: 0x4000 } },
      10: { sequences: { temporary: 0x2800 } },
      11: { sequences: { persistent: 0, temporary: 0x4000 }, fonts: { persistent: 0x4800, temporary: 0 } },
      12: { sequences: { persistent: 0, temporary: 0x4000 }, fonts: { persistent: 0, temporary: 0x4800 } },
      17: { sequences: { temporary: 0x3600 }, fonts: { temporary: 0x2600 } },
    },
  },
  mm: {
    voices: [24, 24, 24, 24, 24, 24, 24, 24, 24, 24, 28, 28, 28, 24, 24, 24, 22, 22, 16, 24, 24],
    usual: {
      sequences: { persistent: 0xaf0, temporary: 0x4100 },
      fonts: { persistent: 0x2d80, temporary: 0x2d00 },
    },
    unusual: {
      10: { sequences: { temporary: 0x2800 } },
      15: { sequences: { temporary: 0x4000 } },
      20: { sequences: { temporary: 0x3600 }, fonts: { temporary: 0x2600 } },
    },
  },
};

export function retailSpecs(game: GameName): AudioSpec[] {
  const { voices, usual, unusual } = RETAIL[game];
  return voices.map((count, id) => ({
    voices: count,
    sequences: { ...usual.sequences, ...unusual[id]?.sequences },
    fonts: { ...usual.fonts, ...unusual[id]?.fonts },
  }));
}
