import { type MidiEvent, writeMidi } from 'midi-file';
import type { Transcript } from '../../../audio/player/transcribe';
import type { Log, Place } from '../../../support/diagnostics';
import { assignChannels } from './channels';
import { isHeldAcross, withCleanLoop } from './loop';
import { Losses } from './losses';
import { type Timed, trackOf } from './track';

/** The file's units in one of the engine's ticks. That makes the usual 480 to a beat. */
const UNITS_PER_TICK = 10;
/** A tempo is a beat's microseconds, in 24 bits. */
const SLOWEST = 0xffffff;

export interface MidiSetting {
  title: string;
  place: Place;
  /** The semitones by which a built-in wave sounds above its note. */
  waveTransposition: number;
}

function toTrack(name: string, events: Timed[], end: number): MidiEvent[] {
  // The writer takes a character for a byte.
  const text = Buffer.from(name).toString('latin1');
  const all: Timed[] = [{ tick: 0, event: { type: 'trackName', text } }, ...events];
  all.sort((a, b) => a.tick - b.tick);
  all.push({ tick: Math.max(end, all[all.length - 1].tick), event: { type: 'endOfTrack' } });
  const units = (timed?: Timed) => Math.round((timed?.tick ?? 0) * UNITS_PER_TICK);
  return all.map((timed, i) => ({ ...timed.event, deltaTime: units(timed) - units(all[i - 1]) }));
}

function conductorOf({ changes, loop }: Transcript): Timed[] {
  const events = changes
    .filter(({ control }) => control === 'tempo')
    .map(({ tick, value }): Timed => {
      const microsecondsPerBeat = Math.min(SLOWEST, Math.round(60e6 / value));
      return { tick, event: { type: 'setTempo', microsecondsPerBeat } };
    });
  if (loop) {
    const tempo = events.findLast(({ tick }) => tick <= loop.start);
    if (tempo && tempo.tick < loop.start) events.push({ ...tempo, tick: loop.start });
    events.push({ tick: loop.start, event: { type: 'marker', text: 'loopStart' } });
    events.push({ tick: loop.end, event: { type: 'marker', text: 'loopEnd' } });
  }
  return events;
}

/** What a sequence plays as a MIDI file of format 1: tempo and loop markers, then a track for each channel. */
export function writeMidiFile(transcript: Transcript, setting: MidiSetting, log: Log) {
  const played = withCleanLoop(transcript);
  const { title, place, waveTransposition } = setting;
  const { ticksPerBeat, ticks, loop } = played;
  // A velocity of 0 would be read as the end of a note.
  const notes = played.notes.filter(({ velocity }) => velocity > 0);
  const font = notes.find(({ kind }) => kind !== 'wave')?.font;
  const losses = new Losses();
  const tracks = assignChannels(notes).flatMap((channel, from) => {
    if (!notes.some((note) => note.channel === from)) return [];
    const events = trackOf({ ...played, notes }, { from, channel, font, waveTransposition }, losses);
    return [toTrack(`Channel ${from}`, events, ticks)];
  });
  for (const note of loop ? notes.filter(isHeldAcross(loop.start)) : []) losses.add('loop', note);
  losses.report(ticksPerBeat, place, log);

  const header = {
    format: 1 as const,
    numTracks: tracks.length + 1,
    ticksPerBeat: ticksPerBeat * UNITS_PER_TICK,
  };
  const bytes = Uint8Array.from(
    writeMidi({ header, tracks: [toTrack(title, conductorOf(played), ticks), ...tracks] }),
  );
  return { bytes, notes: notes.length, channels: tracks.length, loop };
}
