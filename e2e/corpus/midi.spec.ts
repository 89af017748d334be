import { parseMidi } from 'midi-file';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportBytes } from '../../plugin/import/midi/testing/export';
import { hearFile, tryImport } from '../../plugin/import/midi/testing/songs';
import { describeWithFile, sharedPath } from '../support/shared';

/** Debian's `openttd-openmsx`. */
const OPENMSX = '/usr/share/games/openttd/baseset/openmsx';
const SAMPLES = sharedPath('samples/midi');

const songsIn = (folder) =>
  existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.mid')) : [];

/** A file's notes in the engine's ticks, not rounded, read without any of the importer's code. */
function writtenNotes(bytes) {
  const { header, tracks } = parseMidi(bytes);
  const events = tracks.flatMap((track) => {
    let time = 0;
    return track.map((event) => ({ ...event, tick: ((time += event.deltaTime) * 48) / header.ticksPerBeat }));
  });
  const notes = [];
  const held = new Map();
  for (const { type, channel, noteNumber: key, velocity, tick } of events.sort((a, b) => a.tick - b.tick)) {
    const id = `${channel} ${key}`;
    if (type === 'noteOn') {
      notes.push({ channel, key, velocity, tick });
      held.set(id, [...(held.get(id) ?? []), notes.at(-1)]);
    } else if (type === 'noteOff' && held.get(id)?.length) held.get(id).shift().end = tick;
  }
  const hasPedal = events.some(({ controllerType, value }) => controllerType === 64 && value >= 64);
  return { notes, hasPedal };
}

/** Takes each item of a list once, by channel and key, the nearest in time first. */
function pool(items) {
  const byId = new Map();
  for (const item of items)
    byId.set(`${item.channel} ${item.key}`, [...(byId.get(`${item.channel} ${item.key}`) ?? []), item]);
  const take = ({ channel, key, tick }, fits = () => true) => {
    const list = byId.get(`${channel} ${key}`) ?? [];
    const index = list.findIndex((item) => Math.abs(item.tick - tick) <= 0.501 && fits(item));
    return index < 0 ? undefined : list.splice(index, 1)[0];
  };
  return { take, rest: () => [...byId.values()].flat() };
}

/** Every written note is heard, on its channel, at its pitch and time, or else is reported; and nothing else is heard. */
function expectFaithful(bytes, song) {
  const { notes, hasPedal } = writtenNotes(bytes);
  const losses = song.losses.map((loss) => ({ ...loss, channel: loss.channel - 1 }));
  const cut = pool(losses.filter(({ cause }) => cause === 'cut'));
  const dropped = pool(losses.filter(({ cause }) => cause !== 'cut'));
  const heard = pool(song.notes);
  // The pedal makes notes longer, and drums ring on.
  const lasts = (note, { tick, length, drum }) =>
    drum ||
    note.end === undefined ||
    (hasPedal ? tick + length >= note.end - 1.501 : Math.abs(tick + length - note.end) <= 1.501);
  const missing = notes
    .filter((note) => !heard.take(note, (each) => each.velocity === note.velocity && lasts(note, each)))
    .filter((note) => !(cut.take(note) && heard.take(note, (each) => each.velocity === note.velocity)))
    .filter((note) => !dropped.take(note));
  expect(missing).toEqual([]);
  expect([...heard.rest(), ...dropped.rest()]).toEqual([]);
  return notes.length;
}

const summaryOf = ({ notes }) =>
  notes
    .map(({ tick, channel, key, velocity, instr, drum, length }) =>
      [tick, channel, key, velocity, instr, drum || length].join(),
    )
    .sort();

describeWithFile(OPENMSX)('OpenMSX', () => {
  it('has 31 songs', () => expect(songsIn(OPENMSX)).toHaveLength(31));

  for (const name of songsIn(OPENMSX)) {
    it(`${name} plays as written, and comes back out so`, () => {
      const bytes = readFileSync(join(OPENMSX, name));
      const song = hearFile(bytes);
      const count = expectFaithful(bytes, song);
      expect(song.notes.length).toBeGreaterThan(0.9 * count);
      expect(song.size).toBeLessThan(song.notes.length * 4);

      // What comes back out is the file's notes again, and importing that changes nothing more.
      const exported = exportBytes(song.data);
      const notes = writtenNotes(exported.bytes).notes.map((note) => ({
        ...note,
        length: note.end - note.tick,
        drum: note.channel === 9,
      }));
      expectFaithful(bytes, { notes, losses: song.losses });
      expect(exported.messages).toEqual([]);
      const again = hearFile(exported.bytes);
      expect(again.losses).toEqual([]);
      expect(summaryOf(again)).toEqual(summaryOf(song));
    });
  }
});

describeWithFile(SAMPLES)('the public test files', () => {
  const refused = {
    'test-2-tracks-type-2.mid': 'MIDI format 2 cannot be imported',
    'test-empty-file.mid': 'it is empty',
    'test-not-a-midi-file.mid': 'it does not start with "MThd"',
  };
  /** Their tuning messages move the notes. */
  const retuned = /coarse-tuning/;

  for (const name of songsIn(SAMPLES)) {
    it(name, () => {
      const bytes = readFileSync(join(SAMPLES, name));
      const hasNotes = !refused[name] && writtenNotes(bytes).notes.length > 0;
      if (!hasNotes) {
        expect(tryImport(bytes).messages).toEqual([
          expect.stringContaining(refused[name] ?? 'the file has no notes'),
        ]);
      } else if (retuned.test(name)) {
        const steps = hearFile(bytes).notes.map(({ key }) => key - 60);
        expect(steps).toEqual([0, 2, 4, 5, 7, 9, 11, 12]);
      } else expectFaithful(bytes, hearFile(bytes));
    });
  }
});
