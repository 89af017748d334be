import type { MidiEvent } from 'midi-file';
import { ByteReader, tagAt } from '../../support/binary';
import { Fault, plural, type SourceFile } from '../../support/diagnostics';
import { LARGEST_MIDI_FILE } from './limits';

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
}

const RIFF_HEADER_SIZE = 20;
const CHUNK_HEADER_SIZE = 8;
const ONE_TRACK_HEADER = Buffer.from('MThd\0\0\0\x06\0\0\0\x01\0\x01', 'latin1');
export const BANK_SELECT = 0;

/** The parser trusts the lengths in a track, and would never return from a negative one. */
class CheckedBytes extends Uint8Array {
  override slice(start = 0, end = this.length): this {
    if (end < start || end > this.length) throw 'an event is longer than the track';
    return this.subarray(start, end) as this;
  }
}

const isWrapped = (bytes: Uint8Array) => tagAt(bytes, 0) === 'RIFF' && tagAt(bytes, 8) === 'RMID';

export function isMidi(bytes: Uint8Array): boolean {
  return tagAt(bytes, isWrapped(bytes) ? RIFF_HEADER_SIZE : 0) === 'MThd';
}

function isDamaged(event: MidiEvent): boolean {
  if (!(event.deltaTime >= 0) || !('type' in event)) return true;
  if (event.type === 'setTempo') return !(event.microsecondsPerBeat > 0);
  if (event.type === 'timeSignature') return !(event.numerator > 0 && event.denominator > 0);
  if (event.type === 'pitchBend') return !(event.value < 0x2000);
  if (event.type === 'programChange') return !(event.programNumber < 128);
  if (event.type === 'controller') return !(event.controllerType < 128 && event.value < 128);
  return 'noteNumber' in event && 'velocity' in event && !(event.noteNumber < 128 && event.velocity < 128);
}

/** The parser says nothing of places, so it gets one track at a time. */
function readTrack(reader: ByteReader, size: number, track: number): TimedEvent[] {
  const { parseMidi } = require('midi-file') as typeof import('midi-file');
  const start = reader.position - CHUNK_HEADER_SIZE;
  const fault = (cause: string) =>
    new Fault('midi-invalid', `track ${track + 1} ${cause}`, reader.place(start));
  if (size > reader.remaining) {
    throw fault(`is cut off: it announces ${plural(size, 'byte')}, and ${reader.remaining} follow`);
  }
  const chunk = reader.seek(start).bytes(CHUNK_HEADER_SIZE + size);
  let events: MidiEvent[];
  try {
    [events] = parseMidi(new CheckedBytes(Buffer.concat([ONE_TRACK_HEADER, chunk]))).tracks;
  } catch (error) {
    throw fault(`cannot be read: ${error instanceof RangeError ? 'a text in it is too long' : error}`);
  }
  let time = 0;
  return events.map((event, index) => {
    if (isDamaged(event)) throw fault(`is damaged: its event ${index + 1} is incomplete or out of range`);
    return { time: (time += event.deltaTime), track, event };
  });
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

export function readMidi(file: SourceFile): MidiSong {
  const reader = new ByteReader(file);
  if (!isMidi(file.bytes)) {
    const cause = file.bytes.length === 0 ? 'it is empty' : 'it does not start with "MThd"';
    throw new Fault('midi-invalid', `this is not a MIDI file: ${cause}`, { file: file.path });
  }
  if (file.bytes.length > LARGEST_MIDI_FILE) {
    const message = `the file has ${file.bytes.length} bytes, and the limit for MIDI is ${LARGEST_MIDI_FILE}`;
    throw new Fault('midi-unsupported', message, { file: file.path });
  }
  reader.seek(isWrapped(file.bytes) ? RIFF_HEADER_SIZE : 0).skip(4);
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
    if (tag === 'MTrk') tracks.push(readTrack(reader, size, tracks.length));
    else reader.skip(size);
  }
  const events = tracks.flat().sort((a, b) => a.time - b.time || rank(a) - rank(b));
  return { unitsPerBeat, fixedTempo, events };
}
