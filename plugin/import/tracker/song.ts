import type { Log, SourceFile } from '../../support/diagnostics';
import { clamp } from '../song/model';
import { levelOf, type Note, type Song } from '../song/song';
import { fontFor } from './font';
import { Input } from './formats/input';
import { readIt } from './formats/it';
import { readMod } from './formats/mod';
import { readS3m } from './formats/s3m';
import { readXm } from './formats/xm';
import { curveOf, loudnessOf } from './loudness';
import type { Module } from './module';
import { endOf, partOf, seatAll, shorten, type Report } from './parts';
import { Playback } from './playback';
import { formatOf } from './reader';
import type { Take } from './voice';

/** With this many, a tracker's tempo is beats a minute. */
const TICKS_PER_BEAT = 24;
const READERS = { mod: readMod, xm: readXm, s3m: readS3m, it: readIt };
/** The notes that every engine has. */
const KEYS = [21, 137] as const;

export function readModule(file: SourceFile, log: Log): Module {
  const format = formatOf(file.bytes) ?? 'mod';
  return READERS[format](new Input(file, log, format !== 'mod'));
}

/** Those that are heard, without the silence at their ends. */
function audible(takes: Take[], omit: Report): Take[] {
  return takes.filter((take) => {
    shorten(take, take.amplitudes.findLastIndex((amplitude) => amplitude > 0) + 1);
    if (take.pitches.some((pitch) => pitch !== clamp(pitch, ...KEYS))) {
      omit("pitches beyond the engine's range, which stay at its edge", take);
    }
    // Slides there and back leave rounding errors, which would make equal notes differ.
    take.pitches = take.pitches.map((pitch) => Math.round(64 * clamp(pitch, ...KEYS)) / 64);
    return take.amplitudes.length > 0;
  });
}

const changesIn = (values: readonly number[]) =>
  values.flatMap((value, tick) => (value === values[tick - 1] ? [] : [{ tick, value }]));

export function readModuleSong(file: SourceFile, log: Log): Song {
  const playback = new Playback(readModule(file, log), file.path);
  const { time: end, loopStart, tempos, volumes, bars } = playback;
  const omit: Report = (what, { channel, where }) => playback.omit(what, channel, where);
  const heard = audible(playback.takes, omit);
  const { font, names } = fontFor(heard, omit);
  const seating = seatAll([...names.keys()], omit);
  const loudness = loudnessOf(
    seating.flatMap(({ layers }) => [...layers.keys()]),
    tempos,
  );
  const noteOf = (take: Take): Note => {
    const [key] = take.pitches;
    const isSteady = take.pitches.every((pitch) => pitch === key);
    return {
      start: take.start,
      end: endOf(take),
      key,
      velocity: 0,
      ...loudness.get(take),
      sound: { name: names.get(take) ?? '' },
      pitches: isSteady ? undefined : curveOf(take.pitches.map((pitch) => pitch - key)),
      origin: { track: take.where },
    };
  };
  const parts = seating.map((each) => partOf(each, noteOf, omit));
  const loudest = volumes.reduce((most, volume) => Math.max(most, volume)) || 1;
  return {
    file: file.path,
    ticksPerBeat: TICKS_PER_BEAT,
    tempos: changesIn(tempos).map(({ tick, value }) => ({ tick, bpm: value })),
    meters: bars.map((tick, index) => ({ tick, ticksPerBar: (bars[index + 1] ?? end) - tick })),
    volumes: changesIn(volumes).map(({ tick, value }) => ({ tick, value: levelOf(value / loudest) })),
    parts,
    end,
    loopStart,
    loopEnd: end,
    omissions: [...playback.omissions.values()],
    font,
  };
}
