import type { MidiControllerEvent } from 'midi-file';
import type { Clock } from './clock';
import { CHANNELS } from './limits';
import { CENTRE, MidiChannel, type MasterTuning } from './midi-channel';
import { BANK_SELECT, type MidiSong, type TimedEvent } from './read';
import type { Song } from './song';

const LOOP_START = /^(\[|loop|loop[\s_-]*(start|begin)|start[\s_-]*loop)$/i;
const LOOP_END = /^(\]|loop[\s_-]*end|end[\s_-]*loop)$/i;
/** RPG Maker marks a loop's start with 111, and EMIDI its two ends with 116 and 117. */
const LOOP_CONTROLLERS: Record<number, 'loopStart' | 'loopEnd'> = {
  111: 'loopStart',
  116: 'loopStart',
  117: 'loopEnd',
};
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

class Synthesiser {
  private readonly master: MasterTuning = { coarse: 0, fine: 0 };
  private readonly channels = Array.from({ length: CHANNELS }, (_, i) => new MidiChannel(i, this.master));
  private readonly song: Song = { parts: this.channels, end: 0, ignored: new Set() };
  private readonly portOfTrack: number[] = [];
  private readonly portOfChannel: number[] = [];
  private isXg = false;

  take(tick: number, { event, track }: TimedEvent): void {
    this.song.end = tick;
    switch (event.type) {
      case 'noteOn': {
        const port = this.portOfTrack[track] ?? 0;
        if (port !== (this.portOfChannel[event.channel] ??= port)) this.song.ignored.add('MIDI ports');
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
        if (event.amount > 0) this.song.ignored.add('aftertouch');
        return;
      case 'marker':
      case 'cuePoint':
      case 'text': {
        const text = event.text.replaceAll('\0', '').trim();
        if (LOOP_START.test(text)) this.song.loopStart ??= tick;
        if (LOOP_END.test(text)) this.song.loopEnd ??= tick;
      }
    }
  }

  finish(): Song {
    const { song } = this;
    for (const channel of this.channels) channel.stop(song.end);
    for (const { notes } of this.channels) for (const { end } of notes) song.end = Math.max(song.end, end);
    return song;
  }

  private control(tick: number, { channel, controllerType, value }: MidiControllerEvent): void {
    const target = this.channels[channel];
    if (controllerType === BANK_SELECT) {
      target.hasDrumBank = value === GM2_DRUM_BANK || (this.isXg && value === XG_DRUM_BANK);
    }
    if (controllerType in LOOP_CONTROLLERS) this.song[LOOP_CONTROLLERS[controllerType]] ??= tick;
    if (controllerType in MISSED_CONTROLLERS && value > 0)
      this.song.ignored.add(MISSED_CONTROLLERS[controllerType]);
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
export function perform({ events }: MidiSong, clock: Clock): Song {
  const synthesiser = new Synthesiser();
  for (const timed of events) synthesiser.take(clock.tickAt(timed.time), timed);
  return synthesiser.finish();
}
