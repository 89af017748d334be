import { Fault, type Log } from '../../support/diagnostics';
import type { Fade, Song, Tempo } from '../song/song';
import { FRAMES_PER_SECOND } from './hardware';
import { MOST_EVENTS, MOST_ROUNDS } from './limits';
import type { Event, Line, Sounding } from './runner';

export const TICKS_PER_BEAT = 48;
/** Time is counted in these parts of a frame. A tempo is how many of them a tick lasts. */
const FRAME = 256;
const INITIAL_TEMPO = 256;

export type Timed = Sounding & Pick<Event, 'place'> & { start: number; end: number; frames: number };

export interface Timeline extends Pick<Song, 'tempos' | 'end' | 'loopStart' | 'loopEnd'> {
  channels: { number: number; sounds: Timed[] }[];
  /** As amplitudes. */
  volumes: Fade[];
}

interface Cursor {
  line: Line;
  index: number;
  time: number;
  sounds: Timed[];
  /** The ticks at which it came to the start of its loop. */
  rounds: number[];
}

const bpmOf = (tempo: number) => (60 * FRAMES_PER_SECOND * FRAME) / (TICKS_PER_BEAT * tempo);
const divisorOf = (a: number, b: number): number => (b === 0 ? a : divisorOf(b, a % b));

/** Plays the channels together. A note keeps the tempo that it starts with, even if another channel changes that. */
class Conductor {
  readonly cursors: Cursor[];
  readonly tempos: Tempo[] = [{ tick: 0, bpm: bpmOf(INITIAL_TEMPO) }];
  readonly volumes: Fade[] = [];
  private since = { time: 0, tick: 0, tempo: INITIAL_TEMPO };
  private count = 0;

  constructor(lines: Line[]) {
    this.cursors = lines.map((line) => ({ line, index: 0, time: 0, sounds: [], rounds: [] }));
  }

  /** Plays until every channel has ended, or `isEnough` accepts the tick that comes next. */
  playUntil(isEnough: (tick: number) => boolean): void {
    for (;;) {
      const cursor = this.cursors.reduce((first, each) => (each.time < first.time ? each : first));
      const tick = this.since.tick + (cursor.time - this.since.time) / this.since.tempo;
      if (cursor.time === Infinity || isEnough(tick)) return;
      this.step(cursor, tick);
    }
  }

  private step(cursor: Cursor, tick: number): void {
    const { events, repeatFrom } = cursor.line;
    const last = cursor.sounds.at(-1);
    if (last) last.end = tick;
    if (cursor.index === events.length) cursor.index = repeatFrom ?? Infinity;
    if (cursor.index === repeatFrom) cursor.rounds.push(tick);
    const event = events.at(cursor.index++);
    if (!event) return void (cursor.time = Infinity);
    if (++this.count > MOST_EVENTS) {
      throw new Fault(
        'song-unsupported',
        `the song has more than ${MOST_EVENTS} notes and rests`,
        event.place,
      );
    }
    if (event.kind === 'sound') {
      // The game keeps a length in two bytes, and any note takes a frame.
      const length = Math.max(FRAME, (event.units * this.since.tempo) & 0xffff);
      cursor.sounds.push({ ...event, start: tick, end: Infinity, frames: length / FRAME });
      cursor.time += length;
    } else if (event.kind === 'volume') this.volumes.push({ tick, value: event.value });
    else {
      const tempo = Math.max(1, event.value + (event.kind === 'tempo' ? 0 : this.since.tempo));
      this.since = { time: cursor.time, tick, tempo };
      this.tempos.push({ tick, bpm: bpmOf(tempo) });
    }
  }
}

/** A change of tempo drops the part of a frame that the notes before it had left over, so those were a little faster. */
function inWholeFrames(tempos: Tempo[]): Tempo[] {
  return tempos.map(({ tick, bpm }, index) => {
    const frames = (((tempos[index + 1]?.tick ?? tick) - tick) * bpmOf(FRAME)) / bpm;
    return { tick, bpm: frames < 1 ? bpm : (bpm * frames) / Math.floor(frames + 1e-6) };
  });
}

/** The ticks after which the channels' loops meet again. */
function commonLength(looping: Cursor[], log: Log): number {
  const lengths = looping.map(({ rounds }) => Math.max(1, Math.round(rounds[1] - rounds[0])));
  const longest = Math.max(...lengths);
  const common = lengths.reduce((a, b) => (a / divisorOf(a, b)) * b);
  if (common <= MOST_ROUNDS * longest) return common;
  const list = looping.map(({ line }, index) => `${lengths[index]} on channel ${line.number}`).join(', ');
  const { line } = looping[lengths.findIndex((length) => longest % length !== 0)];
  const message = `the channels' loops differ in length, and all start again when the longest does: in ticks, ${list}`;
  log.warn('song-approximated', message, line.events.at(-1)?.place);
  return longest;
}

/** A note that is held across the loop's start would be cut at its end, so the loop starts where the fewest are. */
function quietestTick(looping: Cursor[], from: number, length: number): number {
  const all = looping.flatMap(({ sounds }) => sounds.map(({ start }) => Math.round(start)));
  const ticks = [...new Set(all)]
    .filter((tick) => tick >= from && tick < from + length)
    .sort((a, b) => a - b);
  const held = ticks.map(() => 0);
  for (const { sounds } of looping) {
    let next = 0;
    ticks.forEach((tick, index) => {
      while (Math.round(sounds[next].end) <= tick) next++;
      if (sounds[next].tone && Math.round(sounds[next].start) < tick) held[index]++;
    });
  }
  return ticks[held.indexOf(held.reduce((least, count) => Math.min(least, count), Infinity))] ?? from;
}

export function timelineOf(lines: Line[], log: Log): Timeline {
  const conductor = new Conductor(lines);
  const { cursors, tempos, volumes } = conductor;
  const looping = cursors.filter(({ line }) => line.repeatFrom !== undefined);
  conductor.playUntil(() => cursors.every(({ time, rounds }) => time === Infinity || rounds.length > 1));
  const settled = Math.round(
    Math.max(...cursors.map(({ rounds, sounds }) => rounds[0] ?? sounds.at(-1)?.end ?? 0)),
  );
  const channels = cursors.map(({ line, sounds }) => ({ number: line.number, sounds }));
  if (looping.length === 0) return { channels, tempos: inWholeFrames(tempos), volumes, end: settled };

  const length = commonLength(looping, log);
  conductor.playUntil((tick) => tick > settled + 3 * length);
  const stateAt = (now: number) => {
    const isPast = ({ tick }: { tick: number }) => Math.round(tick) <= now;
    return [tempos.findLast(isPast)?.bpm, volumes.findLast(isPast)?.value].join();
  };
  const repeatsFrom = (tick: number) => stateAt(tick) === stateAt(tick + length);
  // A round that leaves another tempo or volume than it found is played once more before the loop.
  const loopStart = quietestTick(looping, settled + (repeatsFrom(settled) ? 0 : length), length);
  if (!repeatsFrom(loopStart)) {
    const { place } = lines.flatMap(({ events }) => events).findLast(({ kind }) => kind !== 'sound') ?? {};
    log.warn(
      'song-approximated',
      'the tempo or volume differs in each round, and every round plays as the second',
      place,
    );
  }
  const end = loopStart + length;
  const isInside = (tick: number) => Math.round(tick) < end;
  return {
    channels: channels.map(({ number, sounds }) => ({
      number,
      sounds: sounds
        .filter(({ start }) => isInside(start))
        .map((sound) => ({ ...sound, end: Math.min(end, sound.end) })),
    })),
    tempos: inWholeFrames(tempos).filter(({ tick }) => isInside(tick)),
    volumes: volumes.filter(({ tick }) => isInside(tick)),
    end,
    loopStart,
    loopEnd: end,
  };
}
