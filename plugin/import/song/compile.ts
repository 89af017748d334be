import { posix } from 'node:path';
import { hex, type Log } from '../../support/diagnostics';
import { reportApproximations, reportCrowding, reportOmissions, reportStandIns } from './checks';
import { Clock } from './clock';
import { MOST_EVENTS, MOST_TICKS, TICKS_PER_BEAT } from './limits';
import { lossComments, reportLosses, type Loss } from './losses';
import { fittingVolume } from './mix';
import type { Loop, Track } from './model';
import { Palette } from './palette';
import { commentText, Remarks } from './remarks';
import { score } from './score';
import { writeScripts, type ScriptOptions } from './scripts';
import { FINE_TOLERANCE } from './segments';
import type { Song } from './song';
import type { SongTarget } from './target';
import { describeThinning, STRENGTHS, thin, type Thinned } from './thin';

export interface SongOptions {
  /** The sequence's symbol. */
  name: string;
  /** Left out, the song loops if it says so itself. */
  loop?: boolean;
  /** From 0 to 127. Left out, it fits the loudest chord. */
  volume?: number;
  /** Such as `0=PIANO`, or `lead=FLUTE` for an instrument that the song names. */
  programs?: readonly string[];
  /** Such as `36=KICK`. */
  drums?: readonly string[];
  /** Lets a channel that needs more than four layers use channels that have no notes. */
  spill?: boolean;
  /** The bytes that most of the project's scenes have for a sequence. A larger song gets advice. */
  room?: number;
  /** Gives up as little detail as it can to fit the song in `room`. */
  thin?: boolean;
}

export interface CompiledSong {
  text: string;
  /** Of the assembled sequence, in bytes. */
  size: number;
  /** The bars that repeat, both included. */
  loop?: { from: number; to: number };
  losses: Loss[];
}

/** A last note may hang over the bar line by this much without earning a bar of its own. */
const OVERHANG = TICKS_PER_BEAT / 8;

/** The tick at which the song ends, once it is known to be within the limits. */
function checkedEnd(song: Song, clock: Clock, remarks: Remarks): number {
  const notes = song.parts.reduce((sum, part) => sum + part.notes.length, 0);
  const others = song.tempos.length + (song.volumes?.length ?? 0);
  const events = song.parts.reduce((sum, part) => sum + part.changes.length, notes + others);
  const fault = (message: string) => remarks.fault('unsupported', message);
  if (notes === 0) throw fault('the file has no notes');
  if (events > MOST_EVENTS)
    throw fault(`the file has ${events} notes and changes, and the limit is ${MOST_EVENTS}`);
  let end = clock.tickAt(Math.max(song.end, song.loopEnd ?? 0));
  for (const part of song.parts) {
    for (const note of part.notes) end = Math.max(end, clock.tickAt(note.start) + 1, clock.tickAt(note.end));
  }
  if (!(end <= MOST_TICKS)) throw fault(`the song is ${end} ticks long, and the limit is ${MOST_TICKS}`);
  return end;
}

function findLoop(song: Song, songEnd: number, clock: Clock, remarks: Remarks): Loop {
  const start = clock.tickAt(song.loopStart ?? 0);
  // Many files end at their last note's release, a little before the bar does.
  const lastNote = song.parts.reduce((last, { notes }) => Math.max(last, notes.at(-1)?.start ?? 0), 0);
  const whole =
    songEnd % TICKS_PER_BEAT === 0
      ? songEnd
      : clock.endOfBar(Math.max(clock.tickAt(lastNote), songEnd - OVERHANG));
  const end = song.loopEnd === undefined ? Math.min(whole, MOST_TICKS) : clock.tickAt(song.loopEnd);
  if (end > start) return { start, end };
  const message = `the loop starts in bar ${clock.barAt(start)}, which is not before its end in bar ${clock.barAt(end)}`;
  throw remarks.fault('invalid', message, { hint: 'move the markers, or pass --loop=false' });
}

interface Draft {
  lines: string[];
  size: number;
  thinned?: Thinned;
}

function draft(tracks: Track[], options: ScriptOptions): Draft {
  const { lines, size } = writeScripts(tracks, options);
  const { alignment } = options.target.limits;
  return { lines, size: Math.ceil(size / alignment) * alignment };
}

/** The gentlest thinning that fits in `room`, or else the one that is smallest. */
function thinToFit(whole: Draft, tracks: Track[], room: number, options: ScriptOptions): Draft {
  let best = whole;
  for (const strength of STRENGTHS) {
    if (best.size <= room) break;
    const { tracks: copies, thinned } = thin(tracks, strength);
    const next = draft(copies, { ...options, tolerance: strength.tolerance });
    if (next.size < best.size) best = { ...next, thinned };
  }
  return best;
}

/**
 * Turns a song into sequence text for one game and font, and logs all that is lost or changed on the way.
 * Throws a `Fault` for an error.
 */
export function compileSong(song: Song, target: SongTarget, options: SongOptions, log: Log): CompiledSong {
  const { limits } = target;
  const { name, spill = false, room = limits.largestSequence } = options;
  const clock = new Clock(song, limits.fastestTempo);
  const remarks = new Remarks(song, clock, log);
  const palette = new Palette(target, options, remarks.code('option'));
  const end = checkedEnd(song, clock, remarks);
  const loops = options.loop ?? (song.loopStart ?? song.loopEnd) !== undefined;
  const loop = loops ? findLoop(song, end, clock, remarks) : undefined;

  const { tracks, losses } = score(song, { clock, limits, palette, spill, loop, end: loop?.end ?? end });
  reportLosses(losses, limits, remarks);
  if (tracks.length === 0) throw remarks.fault('unsupported', 'none of the notes can be played');
  const lastSound = Math.max(
    end,
    ...tracks.flatMap(({ layers }) => layers.map((notes) => notes[notes.length - 1].end)),
  );
  const form = { loop, end: loop?.end ?? lastSound };
  const volume = options.volume ?? fittingVolume(tracks);
  const scripts = { song, target, clock, form, volume, remarks, tolerance: FINE_TOLERANCE };
  const whole = draft(tracks, scripts);
  const { lines, size, thinned } = options.thin
    ? thinToFit(whole, tracks, Math.min(room, limits.largestSequence), scripts)
    : whole;

  const remedy = `${options.thin ? 'thinning cannot make it fit: ' : 'pass --thin to merge near velocities and lengths, '}shorten the song with a loop, or quantise its timing so that its repeats fold`;
  if (size > limits.largestSequence) {
    const message = `the song takes ${hex(size)} bytes, and a sequence can address ${hex(limits.largestSequence)}`;
    throw remarks.fault('unsupported', message, { hint: remedy });
  }
  reportStandIns(palette, remarks);
  reportOmissions(song, remarks);
  reportApproximations(tracks, limits, remarks);
  if (thinned) {
    const message = `thinned from ${hex(whole.size)} to ${hex(size)} bytes: ${describeThinning(thinned)}`;
    log.note('song-thinned', message, { file: song.file });
  }
  if (size > room) {
    const message = `the sequence takes ${hex(size)} bytes and most scenes hold ${hex(room)}, so it would be silent there`;
    remarks.add('note', 'too-big', message, remedy);
  }
  reportCrowding(tracks, limits, remarks);

  const origin = `// Imported from ${commentText(posix.basename(song.file))}. A beat is ${TICKS_PER_BEAT} ticks.\n`;
  return {
    text: origin + target.text.file(name, [...lines, ...lossComments(losses, limits)].join('\n')),
    size,
    losses,
    loop: loop && { from: clock.barAt(loop.start), to: clock.barAt(loop.end - 1) },
  };
}
