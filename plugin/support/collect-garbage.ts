import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * Frees what is no longer used, now. Node lets dead buffers pile up in step with the live ones, which matters
 * where each holds a whole song.
 */
export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  // Buffers are freed in the background, and the second run waits for that.
  collect();
  collect();
}
