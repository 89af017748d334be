import { plural, type Log, type Place } from '../../support/diagnostics';
import { midiNoteName } from '../../audio/samples/notes';
import type { Note } from './song';

const CAUSES = {
  chord: {
    text: 'dropped, because more start at once than the channel has layers',
    hint: 'move some to another channel, or pass --spill to use channels that the song leaves free',
  },
  range: { text: "dropped, because the engine's notes run from Bb-1 to F10", hint: undefined },
  drum: { text: 'dropped, because the soundfont has no such drum', hint: 'choose one with --drums KEY=NAME' },
  instrument: {
    text: 'dropped, because the soundfont has no instruments',
    hint: 'choose another with --font',
  },
  loop: {
    text: 'dropped, because the song loops before it gets there',
    hint: 'pass --loop=false to play it through',
  },
  cut: {
    text: 'cut short, to free a layer',
    hint: 'move some to another channel, or pass --spill to use channels that the song leaves free',
  },
  long: { text: 'cut short, because a note lasts at most 32767 ticks', hint: undefined },
};

/** A note that the sequence leaves out, or ends early. */
export interface Loss {
  cause: keyof typeof CAUSES;
  /** From 1. */
  channel: number;
  bar: number;
  tick: number;
  key: number;
}

const MOST_RANGES = 12;

const isDropped = ({ cause }: Loss) => cause !== 'cut' && cause !== 'long';

export function lossOf({ channel, start, key }: Note, cause: Loss['cause'], bar: number): Loss {
  return { cause, channel: channel + 1, bar, tick: start, key };
}

function groupBy<Key>(losses: Loss[], keyOf: (loss: Loss) => Key): Loss[][] {
  const groups = new Map<Key, Loss[]>();
  for (const loss of losses) {
    const group = groups.get(keyOf(loss)) ?? [];
    groups.set(keyOf(loss), group);
    group.push(loss);
  }
  return [...groups.values()];
}

const byCause = (losses: Loss[]) =>
  groupBy(
    losses.toSorted((a, b) => a.channel - b.channel || a.tick - b.tick),
    (loss) => `${loss.channel} ${loss.cause}`,
  );
const heading = ([{ channel, cause }, ...rest]: Loss[]) =>
  `channel ${channel}: ${plural(rest.length + 1, 'note')} ${CAUSES[cause].text}`;
const keyName = ({ key, cause }: Loss) => (cause === 'drum' || key < 0 ? `key ${key}` : midiNoteName(key));

/** "bar 3", or "bars 3-5, 9". */
function barList(losses: Loss[]): string {
  const bars = [...new Set(losses.map(({ bar }) => bar))];
  const ranges: [number, number][] = [];
  for (const bar of bars) {
    const last = ranges.at(-1);
    if (last?.[1] === bar - 1) last[1] = bar;
    else ranges.push([bar, bar]);
  }
  const shown = ranges.slice(0, MOST_RANGES).map(([from, to]) => (from === to ? from : `${from}-${to}`));
  const more = ranges.length > MOST_RANGES ? ', and more that the end of the sequence lists' : '';
  return `${bars.length === 1 ? 'bar' : 'bars'} ${shown.join(', ')}${more}`;
}

/** One warning for each channel and cause. */
export function reportLosses(losses: Loss[], place: Place, log: Log): void {
  for (const group of byCause(losses)) {
    const keys = [...new Set(group.map(keyName))];
    const message = `${heading(group)}: ${keys.length <= 4 ? `${keys.join(', ')} in ` : ''}${barList(group)}`;
    log.warn(isDropped(group[0]) ? 'midi-note-dropped' : 'midi-note-cut', message, place, {
      hint: CAUSES[group[0].cause].hint,
    });
  }
}

/** Every lost note, as comments for the end of the sequence. */
export function lossComments(losses: Loss[]): string[] {
  return byCause(losses).flatMap((group) => [
    '',
    `// MIDI ${heading(group)}`,
    ...groupBy(group, ({ bar }) => bar).map(
      (bar) => `//     bar ${bar[0].bar}: ${bar.map(keyName).join(', ')}`,
    ),
  ]);
}
