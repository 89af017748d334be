import { groupBy } from '../song/model';
import type { Change, Note, Part } from '../song/song';
import type { Take } from './voice';

/** In all the engines. */
const CHANNELS = 16;
const LAYERS = 4;
const FULL = 127;
/** A pan that moves within a note does so in steps of this size. */
const PAN_STEP = 6;

export type Report = (what: string, take: Take) => void;

/** The takes of one of the engine's channels, each with its layer. */
export type Seating = { channel: number; layers: Map<Take, number> }[];

export const endOf = ({ start, amplitudes }: Take): number => start + amplitudes.length;

export function shorten(take: Take, ticks: number): void {
  take.amplitudes.length = take.pitches.length = take.pans.length = ticks;
}

function seat(takes: Take[], omit: Report): Map<Take, number> {
  const homes = [...new Set(takes.map(({ channel }) => channel))].sort((a, b) => a - b);
  const lasts: Take[] = [];
  const layers = new Map<Take, number>();
  for (const take of takes) {
    const levelNow = (layer: number) => lasts[layer]?.amplitudes[take.start - lasts[layer].start] ?? -1;
    const choices = [homes.indexOf(take.channel), ...Array(LAYERS).keys()];
    const layer =
      choices.find((each) => levelNow(each) < 0) ?? choices.sort((a, b) => levelNow(a) - levelNow(b))[0];
    const last = lasts[layer];
    if (levelNow(layer) >= 0) {
      omit(
        `the rest of the quietest note, where more than ${LAYERS} ring on one of the engine's channels`,
        last,
      );
      if (last.start === take.start) layers.delete(last);
      else shorten(last, take.start - last.start);
    }
    lasts[layer] = take;
    layers.set(take, layer);
  }
  return layers;
}

/** A tracker's channel keeps its number where it can. Beyond 16, the engine's channels take several each. */
export function seatAll(takes: readonly Take[], omit: Report): Seating {
  const used = [...new Set(takes.map(({ channel }) => channel))].sort((a, b) => a - b);
  const channelOf = ({ channel }: Take) =>
    used.every((each) => each < CHANNELS) ? channel : used.indexOf(channel) % CHANNELS;
  return groupBy(takes, channelOf)
    .map((group) => ({ channel: channelOf(group[0]), layers: seat(group, omit) }))
    .sort((a, b) => a.channel - b.channel);
}

/** A tracker shares out the amplitude in a straight line, and the engines keep the power. */
const panOf = (share: number) => Math.round((FULL * Math.atan2(share, 1 - share)) / (Math.PI / 2));

function panChanges(takes: Take[]): Change[] {
  const changes: Change[] = [];
  for (const { start, pans } of takes) {
    pans.forEach((share, tick) => {
      const value = panOf(share);
      const distance = Math.abs(value - (changes.at(-1)?.value ?? Infinity));
      if (distance >= (tick === 0 ? 1 : PAN_STEP)) changes.push({ tick: start + tick, level: 'pan', value });
    });
  }
  return changes;
}

/** Only a channel's own pan can move a note that sounds, so that is used where it plays one note at a time. */
export function partOf(
  { channel, layers }: Seating[number],
  noteOf: (take: Take) => Note,
  omit: Report,
): Part {
  const takes = [...layers.keys()];
  const isSolo = takes.every((take, index) => index === 0 || endOf(takes[index - 1]) <= take.start);
  const notes = takes.map((take): Note => {
    if (isSolo) return { ...noteOf(take), voice: 0 };
    const pan = panOf(take.pans[0]);
    if (take.pans.some((share) => Math.abs(panOf(share) - pan) >= PAN_STEP)) {
      omit("a move of the pan within a note that shares one of the engine's channels", take);
    }
    return { ...noteOf(take), voice: layers.get(take), pan };
  });
  const numbers = [...new Set(takes.map((take) => take.channel + 1))].sort((a, b) => a - b);
  return {
    channel,
    name: `channel ${numbers.join(' and ')}`,
    notes,
    changes: [{ tick: 0, level: 'volume', value: FULL }, ...(isSolo ? panChanges(takes) : [])],
  };
}
