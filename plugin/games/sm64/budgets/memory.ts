import { fitIn, totalSize } from '../../../report/fit';
import { alignUp } from '../../../support/binary';
import type { Sm64Assets } from '../pipeline/assets';
import { isShindou } from '../versions';
import { type Engine, PRESETS_IN_USE } from './retail';

export type Kind = 'sequences' | 'fonts';

/** Its size is what its table states: a sequence with its padding, and a bank with its header. */
export interface Loadable {
  name: string;
  source: string;
  size: number;
}

/** What a build, or one that a generator plans, gives the engine to load. */
export interface Contents {
  sequences: (Loadable & { index: number; banks: number[] })[];
  banks: Loadable[];
  /** Default: 32. The ports double every pool when it is 64. */
  pointerBits?: 32 | 64;
}

export function contentsOf(
  { sequences, banks }: Pick<Sm64Assets, 'sequences' | 'banks'>,
  pointerBits?: 32 | 64,
): Contents {
  return {
    sequences,
    banks: banks.map(({ bank, source, size }) => ({ name: bank.name, source, size })),
    pointerBits,
  };
}

export const SOUND_PLAYER = 0;
/** Each scene starts by loading three jingles and then the sound effects. The last preset skips the jingles. */
const LOADED_FIRST = [0x1b, 0x1d, 0x15, SOUND_PLAYER];
const OUTPUT_BUFFERS = 3;

/**
 * The engine has two pools for each kind. It loads into the persistent one while there is room, and frees that
 * only between scenes. All else goes to one of the two ends of the temporary one.
 */
export class Memory {
  readonly scale: number;
  readonly slotCount: number;

  constructor(
    readonly engine: Engine,
    readonly contents: Contents,
  ) {
    this.scale = (contents.pointerBits ?? 32) / 32;
    this.slotCount = Math.max(-1, ...contents.sequences.map(({ index }) => index)) + 1;
  }

  get presets() {
    return this.engine.presets.slice(0, PRESETS_IN_USE);
  }

  /** Before Shindou the engine asks for 16 bytes more than a sequence has. */
  sizeOf(kind: Kind, { size }: Pick<Loadable, 'size'>): number {
    return alignUp(size, 16) + (kind === 'sequences' && !isShindou(this.engine.release) ? 16 : 0);
  }

  /** What the usual scenes load before any song, in order. */
  residents(kind: Kind, numbers = LOADED_FIRST): Loadable[] {
    const { sequences, banks } = this.contents;
    const first = numbers.flatMap((number) => sequences.filter(({ index }) => index === number));
    return kind === 'sequences'
      ? first
      : [...new Set(first.flatMap((each) => [...each.banks].reverse()))].map((i) => banks[i]);
  }

  /** The size of a pool in each preset. */
  pool(kind: Kind, which: 'persistent' | 'temporary'): number[] {
    return this.presets.map(({ pools }) => pools[kind][which] * this.scale);
  }

  /** What the residents leave of the persistent pool in each preset. It is negative if they do not all fit. */
  spare(kind: Kind): number[] {
    return this.pool(kind, 'persistent').map((size, preset) => {
      const residents = this.residents(kind, preset === PRESETS_IN_USE - 1 ? [SOUND_PLAYER] : undefined);
      return residents.reduce((left, each) => left - this.sizeOf(kind, each), size);
    });
  }

  /** The most that one song, or one bank, can take in each preset. */
  rooms(kind: Kind): number[] {
    const spare = this.spare(kind);
    return this.pool(kind, 'temporary').map((size, preset) => Math.max(size, spare[preset]));
  }

  fit(kind: Kind, item: Pick<Loadable, 'size'>) {
    return fitIn(this.sizeOf(kind, item), this.rooms(kind));
  }

  /** What the engine takes from its first pool at boot. */
  bootParts(): { name: string; size: number }[] {
    const { engine, scale } = this;
    const banks = this.contents.banks.length;
    const table = (rows: number) => (isShindou(engine.release) ? 0 : alignUp(4 + rows * 8 * scale, 16));
    return [
      { name: 'Output buffers', size: OUTPUT_BUFFERS * engine.outputBuffer },
      { name: 'Table of sequences', size: table(this.slotCount) },
      { name: 'Tables of banks', size: alignUp(banks * 12 * scale, 16) + 2 * table(banks) },
      { name: 'Lists of banks', size: engine.bankSetsRoom ?? 0 },
    ].filter(({ size }) => size > 0);
  }

  /** By how much the first pool is too small, in the console's bytes. */
  get bootShortfall(): number {
    return alignUp(Math.max(0, totalSize(this.bootParts()) / this.scale - this.engine.initPool), 16);
  }
}
