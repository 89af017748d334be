import type { Clock } from './clock';
import { writeOutFades } from './fades';
import { CHOKED_BY } from './general-midi';
import { arrange, type Arrangement } from './layers';
import { FULL, TICKS_PER_BEAT } from './limits';
import { lossOf, type Loss } from './losses';
import { clamp, groupBy, type Form, type Loop, type ScoredNote, type Track } from './model';
import type { Palette } from './palette';
import { INITIAL_LEVELS, type Change, type Note, type Part, type Song } from './song';
import type { TargetLimits } from './target';

export interface ScoreOptions extends Form {
  clock: Clock;
  limits: TargetLimits;
  palette: Palette;
  spill: boolean;
}

/** For sharing out spare channels: a dropped note is worse than this many that are cut. */
const CUTS_PER_DROP = 8;
/** A drum has died away by itself after this long. */
const LATEST_CHOKE = 16 * TICKS_PER_BEAT;

function scoreNote(
  written: Note,
  { clock, limits, palette, loop }: ScoreOptions,
): ScoredNote | Loss['cause'] {
  const start = clock.tickAt(written.start);
  if (loop && start >= loop.end) return 'loop';
  const choice = palette.choose(written);
  if (typeof choice === 'string') return choice;
  const { patch, instrument, drum, key } = choice;
  if (!drum && !(Math.round(key) >= limits.lowestKey && Math.round(key) <= limits.highestKey)) return 'range';
  // A length of 0 would tell the engine to play the whole sample.
  const end = Math.max(start + 1, clock.tickAt(written.end));
  const keyUp = written.keyUp === undefined ? end : Math.max(start + 1, clock.tickAt(written.keyUp));
  const velocity = clamp(written.velocity, 0, FULL);
  return { written, start, keyUp, end, key, velocity, patch, instrument, drum };
}

/** Makes each run of legato notes one note with `slurs`, so that it stays on one layer. */
function joinSlurs(notes: ScoredNote[], loop: Loop | undefined): ScoredNote[] {
  const lastOfVoice = new Map<number | undefined, ScoredNote>();
  return notes.filter((note) => {
    const first = lastOfVoice.get(note.written.voice);
    const carriesOn =
      note.written.legato && !note.drum && first?.patch === note.patch && first.end >= note.start;
    if (!carriesOn || (loop && first.start < loop.start && note.start >= loop.start)) {
      lastOfVoice.set(note.written.voice, note);
      return true;
    }
    (first.slurs ??= []).push(note);
    first.end = first.keyUp = note.end;
    return false;
  });
}

/** Ends each drum that rings at the next one that stops it, which may be in the loop's next round. */
function chokeDrums(notes: ScoredNote[], loop: Loop | undefined): void {
  const drums = notes.filter(({ written }) => 'drum' in written.sound);
  for (const [ringing, keys] of Object.entries(CHOKED_BY)) {
    const stops = drums.filter(({ key }) => keys.includes(key)).map(({ start }) => start);
    const again = loop && stops.find((tick) => tick >= loop.start);
    if (loop && again !== undefined) stops.push(again + loop.end - loop.start);
    let next = 0;
    for (const note of drums.filter(({ key }) => key === Number(ringing))) {
      while (stops[next] <= note.start) next++;
      if (stops[next] - note.start <= LATEST_CHOKE) Object.assign(note, { end: stops[next], choked: true });
    }
  }
}

function changesOf({ changes }: Part, clock: Clock): Change[] {
  if (!changes.some(({ over }) => over))
    return changes.map((each) => ({ ...each, tick: clock.tickAt(each.tick) }));
  return groupBy(changes, ({ level }) => level)
    .flatMap((fades) => writeOutFades(fades, INITIAL_LEVELS[fades[0].level], clock))
    .sort((a, b) => a.tick - b.tick);
}

const harmOf = ({ dropped, cut }: Arrangement) => dropped.length * CUTS_PER_DROP + cut.length;

/** Decides which of the engine's channels and layers plays each note, and with what sound. */
export function score(song: Song, options: ScoreOptions): { tracks: Track[]; losses: Loss[] } {
  const { clock, limits, loop } = options;
  const { layersPerChannel, longestDelay } = limits;
  const losses: Loss[] = [];
  const lose = (part: Part, note: Note, cause: Loss['cause']) =>
    losses.push(lossOf(part, note, cause, clock));
  const drop = (part: Part, { written, slurs = [] }: ScoredNote, cause: Loss['cause']) => {
    for (const note of [written, ...slurs.map((slur) => slur.written)]) lose(part, note, cause);
  };
  const arrangeOn = (notes: ScoredNote[], channels: number) =>
    arrange(notes, layersPerChannel * channels, options.end, longestDelay);

  const sounding = song.parts.flatMap((part) => {
    const scored: ScoredNote[] = [];
    for (const note of part.notes.toSorted((a, b) => a.start - b.start)) {
      const result = scoreNote(note, options);
      if (typeof result === 'string') lose(part, note, result);
      else scored.push(result);
    }
    chokeDrums(scored, loop);
    return scored.length > 0 ? [{ part, notes: joinSlurs(scored, loop) }] : [];
  });

  const free = [...Array(limits.channels).keys()].filter(
    (each) => !sounding.some(({ part }) => part.channel === each),
  );
  const parts = sounding.flatMap(({ part, notes }) => {
    const channel = part.channel < limits.channels ? part.channel : free.shift();
    if (channel !== undefined)
      return [{ part, notes, channels: [channel], arrangement: arrangeOn(notes, 1) }];
    for (const note of notes) drop(part, note, 'channel');
    return [];
  });

  for (const channel of options.spill ? free : []) {
    const [worst] = parts.toSorted((a, b) => harmOf(b.arrangement) - harmOf(a.arrangement));
    if (!worst || harmOf(worst.arrangement) === 0) break;
    worst.channels.push(channel);
    worst.arrangement = arrangeOn(worst.notes, worst.channels.length);
  }

  const tracks = parts.flatMap(({ part, channels, arrangement }) => {
    for (const note of arrangement.dropped) drop(part, note, 'chord');
    for (const note of new Set(arrangement.cut)) {
      lose(part, note.written, note.end - note.start === longestDelay ? 'long' : 'cut');
      for (const slur of note.slurs ?? []) if (slur.start >= note.end) lose(part, slur.written, 'chord');
    }
    const changes = changesOf(part, clock);
    return channels.flatMap((channel, index) => {
      const layers = arrangement.layers.slice(index * layersPerChannel, (index + 1) * layersPerChannel);
      const notes = layers.flat().sort((a, b) => a.start - b.start);
      return layers.length > 0 ? [{ channel, part, isSpill: index > 0, layers, notes, changes }] : [];
    });
  });
  return { tracks: tracks.sort((a, b) => a.channel - b.channel), losses };
}
