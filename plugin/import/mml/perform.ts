import { Fault, type Log } from '../../support/diagnostics';
import { FULL, TICKS_PER_BEAT } from '../song/limits';
import { levelOf, type Change, type Levels, type Note, type Part, type Song } from '../song/song';
import { DEFAULT_MASTER, Driver } from './driver';
import { MOST_ROUNDS } from './limits';
import type { Ramp, Slope } from './ramp';
import type { Score } from './score';
import { panOf, VELOCITIES } from './snes';
import { checkLengths, unroll, type Line } from './unroll';
import { Voice } from './voice';

const MOST_TEMPO_STEPS = 16;

/** Plays all channels together until the shortest ends, and gives the tick at which it does. */
function playRound(lines: readonly Line[], driver: Driver, start: number, isFirst: boolean): number {
  const from = ({ again }: Line) => (isFirst ? { index: 0, tick: 0 } : again);
  const lengths = lines.map((line) => (line.ticks > 0 ? line.ticks - from(line).tick : Infinity));
  const length = Math.min(...lengths);
  const due = lines.flatMap((line, index) => {
    const first = from(line);
    const events = line.events
      .slice(first.index)
      .map(({ tick, op }) => ({ tick: tick - first.tick, op, index }));
    // The driver takes the channels in turn, so those after the one that ends miss their last settings.
    const isInTime = index <= lengths.indexOf(length) || !driver.isPort;
    const cut = events.findIndex(
      ({ tick, op }) =>
        tick > length || (tick === length && op.kind !== 'bend' && ('ticks' in op || !isInTime)),
    );
    return cut < 0 ? events : events.slice(0, cut);
  });
  driver.noteCount = 0;
  for (const { tick, op, index } of due.sort((a, b) => a.tick - b.tick))
    driver.voices[index].run(op, start + tick);
  for (const voice of driver.voices) voice.stop(start + length);
  return start + length;
}

interface Round {
  start: number;
  end: number;
  /** Each note, with all that can be heard of it. */
  heard: { note: Note; text: string }[];
}

function roundOf({ voices }: Driver, start: number, end: number): Round {
  const heard = voices.flatMap(({ notes, levelsOf, index }) =>
    notes
      .filter((note) => note.start >= start)
      .map((note) => {
        const { key, velocity, sound, envelope, pitches } = note;
        const times = [note.start - start, note.end - start];
        return {
          note,
          text: JSON.stringify([index, times, key, velocity, sound, envelope, pitches, levelsOf.get(note)]),
        };
      }),
  );
  return { start, end, heard };
}

const firstChange = (before: Round, after: Round) =>
  after.heard.find(({ text }, index) => text !== before.heard[index]?.text)?.note;
const areAlike = (a: Round, b: Round) =>
  a.end - a.start === b.end - b.start && a.heard.length === b.heard.length && !firstChange(a, b);

/**
 * Settings carry over from one round to the next, so the second may sound unlike the first. This plays rounds
 * until one comes again, and the loop holds those from there on.
 */
function findLoop(lines: readonly Line[], driver: Driver, firstEnd: number, log: Log) {
  const timed = lines.filter(({ ticks }) => ticks > 0);
  const empty = timed.find(({ ticks, again }) => again.tick === ticks);
  if (empty) {
    const hint = 'put it before the part that repeats, or write ? for a song that plays once';
    throw new Fault('song-invalid', 'nothing follows this /', empty.channel.intro?.place, { hint });
  }
  const { tick } = timed[0].again;
  const isTogether = timed.every(({ again }) => again.tick === tick);
  const rounds = isTogether ? [roundOf(driver, tick, firstEnd)] : [];
  for (let start = firstEnd; ;) {
    const round = roundOf(driver, start, playRound(lines, driver, start, false));
    const same = rounds.find((earlier) => areAlike(earlier, round));
    if (same) return { loopStart: same.start, loopEnd: start };
    const last = rounds.at(-1);
    const place = last && firstChange(last, round)?.origin?.place;
    if (rounds.length === MOST_ROUNDS - 1) {
      log.warn(
        'song-approximated',
        `the song still changes in round ${MOST_ROUNDS}, which then repeats as it is`,
        place,
      );
      return { loopStart: start, loopEnd: round.end };
    }
    if (isTogether && rounds.length === 1) {
      const message = 'this note sounds otherwise in the second round, so the sequence holds both rounds';
      const hint =
        "settings carry over from the song's end: make them again where the loop starts, to save memory";
      log.note('song-rounds-differ', message, place, { hint });
    }
    rounds.push(round);
    start = round.end;
  }
}

const highest = (ramps: Ramp[], least: number) =>
  ramps.flatMap(({ points }) => points).reduce((most, { value }) => Math.max(most, value), least);

function partOf(voice: Voice, end: number, mostBoost: number): Part {
  const changes = (level: keyof Levels, slopes: Slope[], convert = (value: number) => value): Change[] =>
    slopes.map(({ tick, over, value }) => ({ level, tick, over, value: convert(value) }));
  const hasVibrato = highest([voice.vibratoDepth], 0) > 0;
  const vibrato = hasVibrato ? (['vibratoRate', 'vibratoDelay', 'vibratoDepth'] as const) : [];
  // The pan's curve is not straight, so a fade goes by way of every second position.
  const pans = voice.pan.slopes(end, ({ from, value }) => Math.abs(value - from) / 2);
  return {
    channel: voice.index,
    name: `#${voice.index}`,
    notes: voice.notes.filter(({ start }) => start < end),
    changes: [
      ...changes('volume', voice.volume.slopes(end), (value) => (FULL * value) / 255),
      ...changes('expression', voice.boost.slopes(end), (value) => levelOf(value / mostBoost)),
      ...changes('pan', pans, panOf),
      ...changes('reverb', voice.reverb.slopes(end)),
      ...vibrato.flatMap((level) => changes(level, voice[level].slopes(end))),
    ].sort((a, b) => a.tick - b.tick),
  };
}

/** A fade becomes steps, each of which takes as long as its part of the fade. */
function temposOf(bpm: Ramp, end: number): Song['tempos'] {
  const slopes = bpm.slopes(end, ({ from, value }) => Math.min(MOST_TEMPO_STEPS, Math.abs(value - from)));
  return slopes.flatMap(({ tick, over, from, value }, index) => {
    if (over === 0) return [{ tick, bpm: value }];
    const mean = { tick, bpm: (value - from) / Math.log(value / from) };
    return slopes[index + 1]?.tick === tick + over || tick + over >= end
      ? [mean]
      : [mean, { tick: tick + over, bpm: value }];
  });
}

/** Plays a score as the SNES driver would, and writes down what is heard. */
export function perform(score: Score, log: Log): Song {
  const { file, loops } = score;
  const lines = unroll(score);
  const timed = lines.filter(({ ticks }) => ticks > 0);
  if (timed.length === 0) throw new Fault('song-unsupported', 'the file has no notes', { file });
  checkLengths(timed, loops, log);

  const driver = new Driver(score.isPort);
  if (score.version === 1) driver.velocities = VELOCITIES.smw;
  const { voices, master } = driver;
  voices.push(...lines.map(({ channel }) => new Voice(channel.index, driver, channel.place)));
  const firstEnd = playRound(lines, driver, 0, true);
  const loop = loops ? findLoop(lines, driver, firstEnd, log) : undefined;
  const end = loop?.loopEnd ?? firstEnd;

  const loudest = highest([master], DEFAULT_MASTER);
  const mostBoost = highest(
    voices.map(({ boost }) => boost),
    1,
  );
  return {
    file,
    ticksPerBeat: TICKS_PER_BEAT,
    tempos: temposOf(driver.bpm, end),
    parts: voices.map((voice) => partOf(voice, end, mostBoost)),
    volumes: master
      .slopes(end)
      .map(({ tick, over, value }) => ({ tick, over, value: (FULL * value) / loudest })),
    end,
    ...loop,
    omissions: [...driver.omissions.values()],
  };
}
