import { midiNoteName } from '../../audio/samples/notes';
import { plural } from '../../support/diagnostics';
import type { Clock } from './clock';
import { groupBy } from './model';
import { commentText, partName, type Remarks } from './remarks';
import type { Note, Origin, Part } from './song';
import type { TargetLimits } from './target';

/** A note that the sequence leaves out, or ends early. */
export interface Loss {
  cause: 'chord' | 'range' | 'drum' | 'instrument' | 'channel' | 'loop' | 'cut' | 'long';
  /** The part's, from 1. */
  channel: number;
  /** The words for its track and part. */
  where: string;
  bar: number;
  tick: number;
  key: number;
  origin?: Origin;
}

const SPILL = 'move some to another channel, or pass --spill to use channels that the song leaves free';
const MOST_RANGES = 12;

function causesOf(limits: TargetLimits): Record<Loss['cause'], { text: string; hint?: string }> {
  const range = `${midiNoteName(limits.lowestKey)} to ${midiNoteName(limits.highestKey)}`;
  return {
    chord: { text: 'dropped, because more start at once than the channel has layers', hint: SPILL },
    range: { text: `dropped, because the engine's notes run from ${range}` },
    drum: {
      text: 'dropped, because the soundfont has no such drum',
      hint: 'choose one with --drums KEY=NAME',
    },
    instrument: {
      text: 'dropped, because the soundfont has no instruments',
      hint: 'choose another with --font',
    },
    channel: { text: `dropped, because the engine has only ${limits.channels} channels` },
    loop: {
      text: 'dropped, because the song loops before it gets there',
      hint: 'pass --loop=false to play it through',
    },
    cut: { text: 'cut short, to free a layer', hint: SPILL },
    long: { text: `cut short, because a note lasts at most ${limits.longestDelay} ticks` },
  };
}

export function lossOf(
  part: Part,
  { start, key, sound, origin }: Note,
  cause: Loss['cause'],
  clock: Clock,
): Loss {
  const tick = clock.tickAt(start);
  const where = partName(part, origin);
  const played = 'drum' in sound ? sound.drum : Math.round(key);
  return { cause, channel: part.channel + 1, where, bar: clock.barAt(tick), tick, key: played, origin };
}

const isDropped = ({ cause }: Loss) => cause !== 'cut' && cause !== 'long';
const byCause = (losses: Loss[]) =>
  groupBy(
    losses.toSorted((a, b) => a.channel - b.channel || a.tick - b.tick),
    ({ where, cause }) => `${where} ${cause}`,
  );
const heading = (group: Loss[], limits: TargetLimits) =>
  `${group[0].where}: ${plural(group.length, 'note')} ${causesOf(limits)[group[0].cause].text}`;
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

/** One warning for each track, part and cause, at the first note that it is about. */
export function reportLosses(losses: Loss[], limits: TargetLimits, remarks: Remarks): void {
  for (const group of byCause(losses)) {
    const [first] = group;
    const keys = [...new Set(group.map(keyName))];
    const message = `${heading(group, limits)}: ${keys.length <= 4 ? `${keys.join(', ')} in ` : ''}${barList(group)}`;
    const { hint } = causesOf(limits)[first.cause];
    remarks.add('warning', isDropped(first) ? 'note-dropped' : 'note-cut', message, hint, first.origin);
  }
}

/** Every lost note, as comments for the end of the sequence. */
export function lossComments(losses: Loss[], limits: TargetLimits): string[] {
  return byCause(losses).flatMap((group) => [
    '',
    `// In ${commentText(heading(group, limits))}`,
    ...groupBy(group, ({ bar }) => bar).map(
      (bar) => `//     bar ${bar[0].bar}: ${bar.map(keyName).join(', ')}`,
    ),
  ]);
}
