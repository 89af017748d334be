import type { Engine as Settings } from '../budgets/retail';
import { type Engine, engineOf } from '../dialect/types';

/** The engine that a project is built for. It is plain data, since the report's page gets it too. */
export interface EngineBuild extends Pick<
  Settings,
  'release' | 'fork' | 'stereoEffects' | 'betterReverb' | 'layers'
> {
  littleEndian: boolean;
  pointerBytes: number;
}

/** How the engines of jp, us and HackerSM64 differ. The later ones are played as that of us. */
export interface Quirks {
  language: Engine;
  /** Tempos are whole beats a minute, and a minute has a round number of updates. */
  coarseTempo: boolean;
  /** What a sum with a constant in it is rounded by: jp keeps 64 bits until it stores the result. */
  round: (value: number) => number;
  /** A pan beyond the right edge stays there, and does not come back in at the left. */
  limitsPan: boolean;
  /** In all channels together. */
  layers: number;
  /** How many bits of a volume count. */
  volumeBits: number;
  stereoEffects: boolean;
  /** HackerSM64's changes to scripts, envelopes, vibratos and the start of a sample. Each is told where it applies. */
  fork: boolean;
}

/** With `EXPAND_AUDIO_HEAP`, HackerSM64 has more layers than any release, and finer volumes. */
const MOST_RETAIL_LAYERS = 64;

export function quirksOf({ release, fork, layers, stereoEffects }: EngineBuild): Quirks {
  // The fork has dropped most of what sets jp apart.
  const oldest = release === 'jp' && !fork;
  return {
    language: engineOf(release),
    coarseTempo: release === 'jp',
    round: oldest ? (value) => value : Math.fround,
    limitsPan: oldest,
    layers,
    volumeBits: fork && layers > MOST_RETAIL_LAYERS ? 9 : 7,
    stereoEffects,
    fork,
  };
}
