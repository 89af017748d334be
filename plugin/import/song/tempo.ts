import { TICKS_PER_BEAT } from './limits';
import type { Tempo } from './song';

/** How far the song may be ahead of its written time, or behind it, in seconds. */
const MOST_DRIFT = 0.01;

/**
 * The engines take only whole tempos. One with a fraction becomes the two beside it in turn, which changes no
 * note's length in ticks, so repeats still fold.
 */
export function wholeTempos(tempos: readonly Tempo[], end: number): Tempo[] {
  const whole: Tempo[] = [];
  let drift = 0;
  tempos.forEach(({ tick: from, bpm: exact }, index) => {
    const to = Math.min(end, tempos[index + 1]?.tick ?? end);
    let bpm = Math.round(exact);
    for (let tick = from; tick < to; tick += TICKS_PER_BEAT) {
      const beats = Math.min(1, (to - tick) / TICKS_PER_BEAT);
      const driftAt = (tempo: number) => drift + beats * (60 / tempo - 60 / exact);
      const other = bpm < exact ? Math.ceil(exact) : Math.floor(exact);
      if (Math.abs(driftAt(bpm)) > Math.max(MOST_DRIFT, Math.abs(driftAt(other)))) bpm = other;
      drift = driftAt(bpm);
      if (bpm !== whole.at(-1)?.bpm) whole.push({ tick, bpm });
    }
  });
  return whole;
}
