import { writeMidi } from 'midi-file';
import { formatDiagnostics, Log } from '../../../support/diagnostics';
import { assemble, namesOf, testFont } from '../../../games/zelda/sequences/flow/testing/project';
import { songTarget } from '../../../games/zelda/songs/target';
import { compileSong } from '../../song/compile';
import { midiReader } from '../reader';
import { play } from './play';

const numbered = (prefix, count) => Array.from({ length: count }, (_, slot) => `${prefix}${slot}`);

/** A font with something in every slot, so that nothing needs a stand-in. */
const fullFont = testFont('Full', 0, { instruments: numbered('P', 126), drums: numbered('D', 107) });

export const note = (time, length, noteNumber, { channel = 0, velocity = 100 } = {}) => [
  { time, type: 'noteOn', channel, noteNumber, velocity },
  { time: time + length, type: 'noteOff', channel, noteNumber, velocity: 0 },
];
export const control = (time, controllerType, value, channel = 0) => ({
  time,
  type: 'controller',
  channel,
  controllerType,
  value,
});
export const program = (time, programNumber, channel = 0) => ({
  time,
  type: 'programChange',
  channel,
  programNumber,
});
export const bend = (time, value) => ({ time, type: 'pitchBend', channel: 0, value });
export const tempo = (time, bpm) => ({ time, type: 'setTempo', microsecondsPerBeat: Math.round(60e6 / bpm) });
export const marker = (time, text) => ({ time, type: 'marker', text });
export const parameter = (time, number, high, low = 0) =>
  [
    [101, 0],
    [100, number],
    [6, high],
    [38, low],
  ].map(([type, value]) => control(time, type, value));

/** A file of tracks, each a nested list of events with absolute times. A beat is 48 units unless `header` differs. */
export function midiFile(tracks, header = {}) {
  const relative = (events) =>
    events
      .flat(Infinity)
      .sort((a, b) => a.time - b.time)
      .map((event, i, all) => ({ ...event, deltaTime: event.time - (all[i - 1]?.time ?? 0) }))
      .concat({ type: 'endOfTrack', deltaTime: 0 });
  const format = tracks.length > 1 ? 1 : 0;
  return Uint8Array.from(
    writeMidi({ header: { format, ticksPerBeat: 48, ...header }, tracks: tracks.map(relative) }),
  );
}

export function tryImport(bytes, { font = fullFont, path = 'song.mid', highestNotes, ...options } = {}) {
  const log = new Log();
  const target = songTarget({ ...namesOf(font), highestNotes });
  const song = log.attempt(() =>
    compileSong(
      midiReader.read({ path, bytes }, log),
      target,
      { name: 'Song', room: 0x3800, ...options },
      log,
    ),
  );
  return { song, log, messages: log.items.map(({ code, message }) => `${code}: ${message}`) };
}

/** Imports, assembles and plays a file. `ticks` ends a song that loops. */
export function hearFile(bytes, { ticks, ...options } = {}) {
  const { song, log, messages } = tryImport(bytes, options);
  if (!song) throw new Error(formatDiagnostics(log.items));
  const { data } = assemble(song.text, { game: options.game, fonts: [options.font ?? fullFont] });
  expect(data.length).toBe(song.size);
  return { ...song, ...play(data, ticks), data, messages };
}

export const hear = (events, options) => hearFile(midiFile([events]), options);

/** "tick:key/length" for each note. */
export const outline = ({ notes }) =>
  notes.map(({ tick, key, length }) => `${tick}:${key}/${length}`).join(' ');
