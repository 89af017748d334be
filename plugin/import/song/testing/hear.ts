import { frequencyToMidi } from '../../../audio/samples/notes';
import { frequency } from '../../../games/zelda/driver/testing/measure';
import { assemble, play, study } from '../../../games/zelda/driver/testing/studio';
import { songTarget } from '../../../games/zelda/songs/target';
import { Log } from '../../../support/diagnostics';
import { compileSong } from '../compile';

/** The player's test font. TONE is a steady sine, and SWELL takes a second to rise. */
const FONT = {
  header: '0.h',
  instruments: ['SF0_TONE', 'SF0_SWELL'],
  drums: Object.assign([], { 3: 'SF0_LEFT_C4' }),
  effects: [],
};

export const testTarget = songTarget(FONT);

/** By default a tick of the song is a hundredth of a second. */
export const songOf = (parts, more = {}) => ({
  file: 'tune.txt',
  ticksPerBeat: 48,
  tempos: [{ tick: 0, bpm: 125 }],
  parts: parts.map((part, channel) => ({ channel, changes: [], ...part })),
  end: 0,
  ...more,
});

export const noteOf = (start, length, key, more = {}) => ({
  start,
  end: start + length,
  key,
  velocity: 127,
  sound: { instrument: 0 },
  ...more,
});

/** Compiles a song, assembles it and gives it to the player. Any reader's tests can use this. */
export function hearSong(song, { target = testTarget, game = 'oot', ...options } = {}) {
  const log = new Log();
  const bodyOnly = { ...target, text: { ...target.text, file: (_, body) => body } };
  const compiled = compileSong(song, bodyOnly, { name: 'Test', volume: 127, ...options }, log);
  expect(assemble(compiled.text, game).data.length).toBe(compiled.size);
  return {
    ...compiled,
    log,
    messages: log.items.map(({ code, message }) => `${code}: ${message}`),
    study: () => study(compiled.text, { game }),
    render: (seconds) => play(compiled.text, seconds, { game }),
  };
}

/** The MIDI note, with its fraction, that a simple tone has around a time. */
export const pitchAt = (samples, time, span = 0.04) =>
  frequencyToMidi(frequency(samples, time - span / 2, time + span / 2));
