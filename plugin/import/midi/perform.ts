import type { MidiControllerEvent } from 'midi-file';
import { isUtf8 } from 'node:buffer';
import type { Log, SourceFile } from '../../support/diagnostics';
import type { Meter, Omission, Origin, Song, Tempo } from '../song/song';
import { LONGEST_TRACK_NAME } from './limits';
import { findLoopMarks } from './loop-marks';
import { CENTRE, MidiChannel, type MasterTuning } from './midi-channel';
import { BANK_SELECT, readMidi, type MidiSong, type TimedEvent } from './read';

const CHANNELS = 16;
const MICROSECONDS_PER_MINUTE = 60e6;
const GM2_DRUM_BANK = 120;
const XG_DRUM_BANK = 127;
/** The controllers whose loss is heard. Files set many more that change nothing. */
const MISSED_CONTROLLERS: Record<number, string> = {
  65: 'portamento',
  66: 'sostenuto',
  67: 'the soft pedal',
  93: 'chorus',
};

/** System exclusive messages as hexadecimal, with any device number. */
const XG_ON = /^431.4c00007e00/;
const GS_RHYTHM_PART = /^41..4212401(.)15(..)/;
const MASTER_TUNING = /^7f..040([34])(..)(..)/;
/** GS numbers its parts with the tenth first. */
const GS_PARTS = [9, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15];

/** A file of one track needs no word about tracks. */
function trackOrigins({ events, trackCount }: MidiSong): Origin[] {
  const names: string[] = [];
  for (const { track, event } of events) {
    if (event.type !== 'trackName') continue;
    // Most programs write UTF-8 today, and the parser reads a byte for a character.
    const bytes = Buffer.from(event.text, 'latin1');
    const text = isUtf8(bytes) ? bytes.toString() : event.text;
    names[track] ||= text
      .replace(/[\p{C}"]/gu, '')
      .trim()
      .slice(0, LONGEST_TRACK_NAME);
  }
  return Array.from({ length: trackCount > 1 ? trackCount : 0 }, (_, track) => ({
    track: `track ${track + 1}${names[track] ? ` "${names[track]}"` : ''}`,
  }));
}

class Synthesiser {
  private readonly master: MasterTuning = { coarse: 0, fine: 0 };
  private readonly channels = Array.from({ length: CHANNELS }, (_, i) => new MidiChannel(i, this.master));
  private readonly tempos: Tempo[] = [];
  private readonly meters: Meter[] = [];
  private readonly omissions = new Map<string, Omission>();
  private readonly origins: Origin[];
  private readonly portOfTrack: number[] = [];
  private readonly portOfChannel: number[] = [];
  private isXg = false;

  constructor(private readonly midi: MidiSong) {
    this.origins = trackOrigins(midi);
  }

  play(): Omit<Song, 'file'> {
    const { midi, tempos, meters } = this;
    for (const timed of midi.events) this.take(timed);
    const end = midi.events.at(-1)?.time ?? 0;
    for (const channel of this.channels) channel.stop(end);
    return {
      codes: 'midi',
      ticksPerBeat: midi.unitsPerBeat,
      tempos,
      meters,
      parts: this.channels.map(({ channel, notes, changes }) => ({ channel, notes, changes })),
      end,
      ...findLoopMarks(midi.events),
      omissions: [...this.omissions.values()],
    };
  }

  private omit(what: string, tick: number, origin: Origin | undefined): void {
    if (!this.omissions.has(what)) this.omissions.set(what, { what, tick, origin });
  }

  private take({ time: tick, event, track }: TimedEvent): void {
    const origin = this.origins.at(track);
    if ('channel' in event && !('meta' in event)) this.channels[event.channel].origin = origin;
    switch (event.type) {
      case 'noteOn': {
        const port = this.portOfTrack[track] ?? 0;
        if (port !== (this.portOfChannel[event.channel] ??= port)) this.omit('MIDI ports', tick, origin);
        return this.channels[event.channel].noteOn(tick, event.noteNumber, event.velocity);
      }
      case 'noteOff':
        return this.channels[event.channel].noteOff(tick, event.noteNumber);
      case 'pitchBend':
        return this.channels[event.channel].bend(tick, event.value);
      case 'controller':
        return this.control(tick, event);
      case 'sysEx':
        return this.exclusive(tick, Buffer.from(event.data as Uint8Array).toString('hex'));
      case 'programChange':
        this.channels[event.channel].program = event.programNumber;
        return;
      case 'portPrefix':
        this.portOfTrack[track] = event.port;
        return;
      case 'noteAftertouch':
      case 'channelAftertouch':
        if (event.amount > 0) this.omit('aftertouch', tick, origin);
        return;
      case 'setTempo':
        if (!this.midi.fixedTempo)
          this.tempos.push({ tick, bpm: MICROSECONDS_PER_MINUTE / event.microsecondsPerBeat });
        return;
      case 'timeSignature':
        this.meters.push({
          tick,
          ticksPerBar: (4 * this.midi.unitsPerBeat * event.numerator) / event.denominator,
        });
    }
  }

  private control(tick: number, { channel, controllerType, value }: MidiControllerEvent): void {
    const target = this.channels[channel];
    if (controllerType === BANK_SELECT) {
      target.hasDrumBank = value === GM2_DRUM_BANK || (this.isXg && value === XG_DRUM_BANK);
    }
    if (controllerType in MISSED_CONTROLLERS && value > 0)
      this.omit(MISSED_CONTROLLERS[controllerType], tick, target.origin);
    target.control(tick, controllerType, value);
  }

  private exclusive(tick: number, message: string): void {
    const fields = (pattern: RegExp) =>
      pattern
        .exec(message)
        ?.slice(1)
        .map((digits) => parseInt(digits, 16));
    const rhythm = fields(GS_RHYTHM_PART);
    const tuning = fields(MASTER_TUNING);
    this.isXg ||= XG_ON.test(message);
    if (rhythm) this.channels[GS_PARTS[rhythm[0]]].isRhythmPart = rhythm[1] > 0;
    if (!tuning) return;
    const [kind, low, high] = tuning;
    if (kind === 4) this.master.coarse = high - 64;
    else this.master.fine = ((high << 7) + low - CENTRE) / CENTRE;
    for (const channel of this.channels) channel.bend(tick);
  }
}

/** Plays a file's events as a General MIDI synthesiser would. */
export function perform(file: SourceFile, log: Log): Song {
  return { file: file.path, ...new Synthesiser(readMidi(file, log)).play() };
}
