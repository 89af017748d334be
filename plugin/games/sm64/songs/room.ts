import { usualOf } from '../../../report/fit';
import { Memory } from '../budgets/memory';
import type { Engine } from '../budgets/retail';

/** What the engine has for one song in its usual scenes. It is plain data. */
export interface SongRoom {
  bytes: number;
  voices: number;
  layers: number;
}

/** It counts only the temporary pool, so that no song depends on the sizes of others. */
export function songRoom(engine: Engine, pointerBits?: 32 | 64): SongRoom {
  const memory = new Memory(engine, { sequences: [], banks: [], pointerBits });
  const bytes = usualOf(memory.pool('sequences', 'temporary')) - memory.sizeOf('sequences', { size: 0 });
  return { bytes, voices: engine.presets[0].voices, layers: engine.layers };
}
