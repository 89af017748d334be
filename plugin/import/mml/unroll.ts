import { Fault, plural, type Log, type Place } from '../../support/diagnostics';
import { MOST_TICKS, TICKS_PER_BEAT } from '../song/limits';
import { MOST_COMMANDS } from './limits';
import type { Channel, Op, Score, Setting, Timed } from './score';

/** A channel with its loops written out. */
export interface Line {
  channel: Channel;
  events: { tick: number; op: Timed | Setting }[];
  ticks: number;
  /** The event and the tick at which each later round starts. */
  again: { index: number; tick: number };
}

const lengths = new WeakMap<Op[], number>();

function ticksOf(ops: Op[]): number {
  const own = (op: Op) => (op.kind === 'loop' ? op.count * ticksOf(op.body) : 'ticks' in op ? op.ticks : 0);
  const ticks = lengths.get(ops) ?? ops.reduce((total, op) => total + own(op), 0);
  lengths.set(ops, ticks);
  return ticks;
}

/** What no round gets to is left out, since songs fill a channel with an overlong loop to be safe. */
export function unroll({ channels }: Score): Line[] {
  const parts = channels.map((channel) => {
    const at = channel.intro?.at ?? 0;
    return { channel, intro: channel.ops.slice(0, at), rest: channel.ops.slice(at) };
  });
  const first = Math.min(...channels.map(({ ops }) => ticksOf(ops) || Infinity));
  const later = Math.min(...parts.map(({ rest }) => ticksOf(rest) || Infinity));
  let commands = 0;
  return parts.map(({ channel, intro, rest }) => {
    const events: Line['events'] = [];
    let [tick, last] = [0, first];
    const refuse = (message: string, place: Place) => new Fault('song-unsupported', message, place);
    const count = (place: Place) => {
      if (++commands > MOST_COMMANDS)
        throw refuse(`the loops come to more than ${MOST_COMMANDS} commands`, place);
    };
    const add = (ops: Op[], outermost?: Place) => {
      if (outermost) count(outermost);
      for (const op of ops) {
        if (tick > last) return;
        const place = outermost ?? op.place;
        if (tick > MOST_TICKS) throw refuse(`the channel is more than ${MOST_TICKS} ticks long`, place);
        if (op.kind === 'loop') {
          for (let turn = 0; turn < op.count && tick <= last; turn++) add(op.body, place);
          continue;
        }
        count(place);
        events.push({ tick, op });
        if ('ticks' in op) tick += op.ticks;
      }
    };
    add(intro);
    const again = { index: events.length, tick: ticksOf(intro) };
    [tick, last] = [again.tick, Math.max(first, again.tick + later)];
    add(rest);
    return { channel, events, ticks: ticksOf(channel.ops), again };
  });
}

/** Such as "72 ticks (1.5 beats)". */
function span(ticks: number): string {
  const beats = Number((ticks / TICKS_PER_BEAT).toFixed(2));
  return `${plural(ticks, 'tick')} (${plural(beats, 'beat')})`;
}

/** Warns of channels that do not end together, or do not start the loop together. All of `lines` take time. */
export function checkLengths(lines: readonly Line[], loops: boolean, log: Log): void {
  const shortest = lines.reduce((best, line) => (line.ticks < best.ticks ? line : best));
  const marked = lines.find(({ channel }) => channel.intro);
  for (const { channel, ticks, again } of lines) {
    if (ticks > shortest.ticks) {
      const other = `#${shortest.channel.index}`;
      const message = `#${channel.index} is ${span(ticks - shortest.ticks)} longer than ${other}, so its end is not played`;
      const hint = `the shortest channel ends the song for all, and ${other} lasts ${span(shortest.ticks)}`;
      log.warn('song-uneven', message, channel.place, { hint });
    }
    if (!loops || !marked || again.tick === marked.again.tick) continue;
    const other = `#${marked.channel.index}`;
    const late = again.tick - marked.again.tick;
    const message = channel.intro
      ? `the / of #${channel.index} comes ${span(Math.abs(late))} ${late > 0 ? 'after' : 'before'} that of ${other}`
      : `#${channel.index} has no /, and that of ${other} comes after ${span(-late)}`;
    const hint = 'each channel goes back to its own /, or to its start, so they shift when the song repeats';
    log.warn('song-uneven', message, channel.intro?.place ?? channel.place, { hint });
  }
}
