import type { MidiEvent } from 'midi-file';
import { ByteReader } from '../../support/binary';
import { Fault, plural, type Log, type SourceFile } from '../../support/diagnostics';
import { LARGEST_MIDI_FILE } from './limits';
import { withUsualLengths } from './odd-lengths';
import { midiReader, midiStart } from './reader';

export interface TimedEvent {
  /** In the file's own units. */
  time: number;
  track: number;
  event: MidiEvent;
}

export interface MidiSong {
  unitsPerBeat: number;
  /** Time is counted in SMPTE frames, so tempo events change nothing. */
  fixedTempo: boolean;
  /** Of all tracks, in order of time. */
  events: TimedEvent[];
  trackCount: number;
}

const CHUNK_HEADER_SIZE = 8;
const ONE_TRACK_HEADER = Buffer.from('MThd\0\0\0\x06\0\0\0\x01\0\x01MTrk\0\0\0\0', 'latin1');
const MOST_DATA = 127;
const MOST_BEND = 0x1fff;
export const BANK_SELECT = 0;

/** The parser trusts the lengths in a track, and would never return from a negative one. */
class CheckedBytes extends Uint8Array {
  override slice(start = 0, end = this.length): this {
    if (end < start || end > this.length) throw 'an event is longer than the track';
    return this.subarray(start, end) as this;
  }
}

/** The parser reads past the end of a track as `undefined`. */
function isIncomplete(event: MidiEvent): boolean {
  if (!(event.deltaTime >= 0) || !('type' in event)) return true;
  if (event.type === 'setTempo') return Number.isNaN(event.microsecondsPerBeat);
  if (event.type === 'pitchBend' || event.type === 'controller') return !Number.isFinite(event.value);
  if (event.type === 'programChange') return event.programNumber === undefined;
  return (event.type === 'noteOn' || event.type === 'noteOff') && event.velocity === undefined;
}

/** Whether an event names a key, a controller, a program, a tempo or a meter that cannot be. */
function isMeaningless(event: MidiEvent): boolean {
  if (event.type === 'setTempo') return !(event.microsecondsPerBeat > 0);
  if (event.type === 'timeSignature') return !(event.numerator > 0 && event.denominator > 0);
  if (event.type === 'programChange') return event.programNumber > MOST_DATA;
  if (event.type === 'controller') return event.controllerType > MOST_DATA;
  return 'noteNumber' in event && event.noteNumber > MOST_DATA;
}

/** Brings an amount that is too great down to the most, and returns whether it had to. */
function limitAmount(event: MidiEvent): boolean {
  if (event.type === 'noteOn' && event.velocity > MOST_DATA) event.velocity = MOST_DATA;
  else if (event.type === 'controller' && event.value > MOST_DATA) event.value = MOST_DATA;
  else if (event.type === 'pitchBend' && event.value > MOST_BEND) event.value = MOST_BEND;
  else return false;
  return true;
}

/** The parser says nothing of places, so it gets one track at a time. */
function readTrack(reader: ByteReader, size: number, track: number, log: Log): TimedEvent[] {
  const { parseMidi } = require('midi-file') as typeof import('midi-file');
  const start = reader.position - CHUNK_HEADER_SIZE;
  const fault = (cause: string) =>
    new Fault('midi-invalid', `track ${track + 1} ${cause}`, reader.place(start));
  if (size > reader.remaining) {
    throw fault(`is cut off: it announces ${plural(size, 'byte')}, and ${reader.remaining} follow`);
  }
  const data = withUsualLengths(reader.bytes(size));
  const head = Buffer.from(ONE_TRACK_HEADER);
  head.writeUInt32BE(data.length, head.length - 4);
  let events: MidiEvent[];
  try {
    [events] = parseMidi(new CheckedBytes(Buffer.concat([head, data]))).tracks;
  } catch (error) {
    throw fault(`cannot be read: ${error instanceof RangeError ? 'a text in it is too long' : error}`);
  }
  const timed: TimedEvent[] = [];
  let [time, limited] = [0, 0];
  events.forEach((event, index) => {
    if (isIncomplete(event)) throw fault(`is damaged: its event ${index + 1} is incomplete or out of range`);
    time += event.deltaTime;
    if (isMeaningless(event)) return;
    if (limitAmount(event)) limited++;
    timed.push({ time, track, event });
  });
  const tell = (count: number, noun: string, what: string) => {
    const message = `track ${track + 1} has ${plural(count, noun)} out of MIDI's range, ${what}`;
    if (count > 0) log.warn('midi-approximated', message, reader.place(start));
  };
  tell(limited, 'value', 'taken as the highest');
  tell(events.length - timed.length, 'event', 'left out');
  return timed;
}

/** A choice of sound counts for the notes at the same instant, whichever track it is on. */
function rank({ event }: TimedEvent): number {
  if (event.type === 'sysEx') return 0;
  return event.type === 'programChange' ||
    (event.type === 'controller' && event.controllerType === BANK_SELECT)
    ? 1
    : 2;
}

/** A division of SMPTE frames, as the units in a beat at 120 beats a minute. */
function smpteUnits(division: number): number {
  const frames = 256 - (division >> 8);
  return ((frames === 29 ? 29.97 : frames) * (division & 0xff)) / 2;
}

export function readMidi(file: SourceFile, log: Log): MidiSong {
  const reader = new ByteReader(file);
  if (!midiReader.recognises(file.bytes)) {
    const cause = file.bytes.length === 0 ? 'it is empty' : 'it does not start with "MThd"';
    throw new Fault('midi-invalid', `this is not a MIDI file: ${cause}`, { file: file.path });
  }
  if (file.bytes.length > LARGEST_MIDI_FILE) {
    const message = `the file has ${file.bytes.length} bytes, and the limit for MIDI is ${LARGEST_MIDI_FILE}`;
    throw new Fault('midi-unsupported', message, { file: file.path });
  }
  reader.seek(midiStart(file.bytes)).skip(4);
  const header = reader.slice(reader.u32());
  const [format, trackCount, division] = [header.u16(), header.u16(), header.u16()];
  if (format > 2 || (format === 2 && trackCount > 1)) {
    const hint = 'save it as format 0 or 1; format 2 holds several songs, and a sequence is one';
    throw new Fault('midi-unsupported', `MIDI format ${format} cannot be imported`, header.place(0), {
      hint,
    });
  }
  const fixedTempo = division >= 0x8000;
  const unitsPerBeat = fixedTempo ? smpteUnits(division) : division;
  if (unitsPerBeat === 0)
    throw new Fault('midi-invalid', 'the resolution is 0 ticks a beat', header.place(4));

  const tracks: TimedEvent[][] = [];
  while (tracks.length < trackCount) {
    if (reader.remaining < CHUNK_HEADER_SIZE) {
      const message = `the file is cut off: it announces ${plural(trackCount, 'track')}, and holds ${tracks.length}`;
      throw new Fault('midi-invalid', message, reader.place());
    }
    const [tag, size] = [reader.ascii(4), reader.u32()];
    if (tag === 'MTrk') tracks.push(readTrack(reader, size, tracks.length, log));
    else reader.skip(size);
  }
  const events = tracks.flat().sort((a, b) => a.time - b.time || rank(a) - rank(b));
  return { unitsPerBeat, fixedTempo, events, trackCount };
}
