import type { Clock } from './clock';
import type { Fade } from './song';

/** A fade takes at most this many steps, since each costs three bytes. */
const MOST_STEPS_IN_A_FADE = 32;

/** The changes of one level in the engine's ticks, with each fade written out as steps. */
export function writeOutFades<Item extends Fade>(
  fades: readonly Item[],
  initial: number,
  clock: Clock,
): Item[] {
  const steps: Item[] = [];
  let value = initial;
  fades.forEach((fade, index) => {
    const start = clock.tickAt(fade.tick);
    const length = fade.over ? clock.tickAt(fade.tick + fade.over) - start : 0;
    if (length <= 0) {
      value = fade.value;
      steps.push({ ...fade, tick: start });
      return;
    }
    const next = index + 1 < fades.length ? clock.tickAt(fades[index + 1].tick) : Infinity;
    const stop = Math.min(length, next - start);
    const from = value;
    const stride = Math.ceil(length / MOST_STEPS_IN_A_FADE);
    for (let done = 0; done < stop;) {
      done = Math.min(stop, done + stride);
      value = from + ((fade.value - from) * done) / length;
      steps.push({ ...fade, tick: start + done, value });
    }
  });
  return steps;
}
