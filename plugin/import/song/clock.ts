import { TICKS_PER_BEAT } from './limits';
import type { Song, Tempo } from './song';

const DEFAULT_TEMPO = 120;

/** From `time` on, each `span` of the song's time adds one to `count`. */
interface Stretch {
  time: number;
  count: number;
  span: number;
}

/** The last stretch whose `key` is not past the value. */
function stretchAt(stretches: Stretch[], key: 'time' | 'count', value: number): Stretch {
  let low = 0;
  for (let high = stretches.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (stretches[middle][key] <= value) low = middle;
    else high = middle - 1;
  }
  return stretches[low];
}

function countAt(stretches: Stretch[], time: number): number {
  const stretch = stretchAt(stretches, 'time', time);
  return stretch.count + (time - stretch.time) / stretch.span;
}

function timeAt(stretches: Stretch[], count: number): number {
  const stretch = stretchAt(stretches, 'count', count);
  return stretch.time + (count - stretch.count) * stretch.span;
}

/** Absorbs the error of dividing by a span that binary fractions cannot hold. */
const EPSILON = 1e-6;

/** A tempo that a file stores as a whole number of microseconds is a hair off the one that was meant. */
const TEMPO_SLACK = 0.01;

/** Turns a song's time into the engine's ticks, and ticks into bars. */
export class Clock {
  /** In the engine's ticks and beats, with their fractions. */
  readonly tempos: Tempo[] = [{ tick: 0, bpm: DEFAULT_TEMPO }];
  private readonly ticks: Stretch[];
  private readonly bars: Stretch[];

  constructor({ ticksPerBeat, tempos, meters = [] }: Song, fastestTempo: number) {
    this.ticks = [{ time: 0, count: 0, span: ticksPerBeat / TICKS_PER_BEAT }];
    this.bars = [{ time: 0, count: 0, span: 4 * ticksPerBeat }];
    for (const { tick: time, bpm } of tempos) {
      // A passage that is too fast for the engine is played at a fraction of its tempo, with shorter notes.
      const divisor = bpm < 1 ? 1 / Math.ceil(1 / bpm) : Math.ceil((bpm - TEMPO_SLACK) / fastestTempo);
      const span = (divisor * ticksPerBeat) / TICKS_PER_BEAT;
      if (span !== this.ticks.at(-1)?.span) this.ticks.push({ time, count: countAt(this.ticks, time), span });
      this.tempos.push({ tick: this.tickAt(time), bpm: Math.min(fastestTempo, bpm / divisor) });
    }
    for (const { tick: time, ticksPerBar } of meters) {
      this.bars.push({ time, count: Math.ceil(countAt(this.bars, time) - EPSILON), span: ticksPerBar });
    }
  }

  /** Each moment is rounded on its own, from the start of the song, so errors never add up. */
  tickAt(time: number): number {
    return Math.round(countAt(this.ticks, time));
  }

  /** From 1. */
  barAt(tick: number): number {
    return Math.floor(countAt(this.bars, timeAt(this.ticks, tick)) + EPSILON) + 1;
  }

  /** The tick at which the bar that holds `tick` ends. */
  endOfBar(tick: number): number {
    return this.tickAt(timeAt(this.bars, this.barAt(tick)));
  }
}
