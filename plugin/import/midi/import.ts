import { posix } from 'node:path';
import { Fault, hex, type Log, type Place, type SourceFile } from '../../support/diagnostics';
import type { FontNames } from '../../games/zelda/sequences/font-names';
import { commentText, sequenceText } from '../../games/zelda/sequences/text';
import { Casting } from './casting';
import { Clock } from './clock';
import { channelScript, tempoScript, type Form } from './control-script';
import { layerScript } from './layer-script';
import { LARGEST_SEQUENCE, MOST_EVENTS, MOST_TICKS, TICKS_PER_BEAT } from './limits';
import { lossComments, reportLosses, type Loss } from './losses';
import { fittingVolume, type Track } from './mix';
import { perform } from './perform';
import { readMidi } from './read';
import { reportApproximations, reportCosts, reportFlatNotes, reportStandIns } from './remarks';
import { score } from './score';
import type { Loop, Song } from './song';
import { step } from './steps';
import { ScriptWriter } from './write';

export interface MidiOptions {
  /** The sequence's symbol. */
  name: string;
  font: FontNames;
  /** By instrument, the highest of the engine's notes that it plays in tune. */
  highestNotes?: readonly (number | undefined)[];
  /** Left out, the song loops if it has loop markers. */
  loop?: boolean;
  /** From 0 to 127. Left out, it fits the loudest chord. */
  volume?: number;
  /** Such as `0=PIANO`. */
  programs?: string[];
  /** Such as `36=KICK`. */
  drums?: string[];
  /** Lets a channel that needs more than four layers use channels that have no notes. */
  spill?: boolean;
}

export interface ImportedSong {
  text: string;
  /** Of the assembled sequence, in bytes. */
  size: number;
  /** The bars that repeat, both included. */
  loop?: { from: number; to: number };
  losses: Loss[];
}

/** A last note may hang over the bar line by this much without earning a bar of its own. */
const OVERHANG = TICKS_PER_BEAT / 8;
/** While the game is paused, the music plays on, more quietly. */
const SOFTEN_WHEN_MUTED = [step('mutebhv', ['0x20']), step('mutescale', [70])];

function checkLimits({ parts, end }: Song, { tempos }: Clock, place: Place): void {
  const notes = parts.reduce((sum, part) => sum + part.notes.length, 0);
  const events = parts.reduce((sum, part) => sum + part.changes.length, notes + tempos.length - 1);
  const fault = (message: string) => new Fault('midi-unsupported', message, place);
  if (notes === 0) throw fault('the file has no notes');
  if (events > MOST_EVENTS)
    throw fault(`the file has ${events} notes and changes, and the limit is ${MOST_EVENTS}`);
  if (end > MOST_TICKS) throw fault(`the song is ${end} ticks long, and the limit is ${MOST_TICKS}`);
}

function findLoop(song: Song, clock: Clock, wanted: boolean | undefined, place: Place): Loop | undefined {
  if (!(wanted ?? (song.loopStart ?? song.loopEnd) !== undefined)) return undefined;
  const start = song.loopStart ?? 0;
  // Many files end at their last note's release, a little before the bar does.
  const lastNote = song.parts.reduce((last, { notes }) => Math.max(last, notes.at(-1)?.start ?? 0), 0);
  const whole =
    song.end % TICKS_PER_BEAT === 0 ? song.end : clock.endOfBar(Math.max(lastNote, song.end - OVERHANG));
  const end = song.loopEnd ?? Math.min(whole, MOST_TICKS);
  if (end > start) return { start, end };
  const message = `the loop starts in bar ${clock.barAt(start)}, which is not before its end in bar ${clock.barAt(end)}`;
  throw new Fault('midi-invalid', message, place, { hint: 'move the markers, or pass --loop=false' });
}

function writeScripts(tracks: Track[], clock: Clock, form: Form, volume: number): ScriptWriter {
  const writer = new ScriptWriter((tick) => clock.barAt(tick));
  const channelLabel = ({ channel }: Track) => `channel_${channel}`;
  const layerLabel = (track: Track, layer: number) => `${channelLabel(track)}_layer_${layer}`;
  const mask = tracks.reduce((bits, { channel }) => bits | (1 << channel), 0);
  const setup = [
    ...SOFTEN_WHEN_MUTED,
    step('vol', [volume]),
    step('initchan', [`0b${mask.toString(2).padStart(16, '0')}`]),
    ...tracks.map((track) => step('ldchan', [track.channel, channelLabel(track)])),
  ];
  writer.write('sequence', [{ label: 'song', setup, ...tempoScript(clock.tempos, form) }]);
  writer.write(
    'channel',
    tracks.map((track) => ({
      label: channelLabel(track),
      comment: `${track.channel === track.source ? 'MIDI' : 'More layers for MIDI'} channel ${track.source + 1}`,
      setup: [
        step('noshort'),
        ...track.layers.map((_, layer) => step('ldlayer', [layer, layerLabel(track, layer)])),
      ],
      ...channelScript(track.notes, track.changes, form),
    })),
  );
  writer.write(
    'layer',
    tracks.flatMap((track) =>
      track.layers.map((notes, layer) => ({
        label: layerLabel(track, layer),
        setup: [],
        ...layerScript(notes, form.loop),
      })),
    ),
  );
  return writer;
}

function convert(file: SourceFile, options: MidiOptions, log: Log): ImportedSong {
  const { name, font, spill = false } = options;
  const place = { file: file.path };
  const instruments = new Casting('programs', font.instruments, options.programs);
  const drums = new Casting('drums', font.drums, options.drums);
  const midi = readMidi(file);
  const clock = new Clock(midi);
  const song = perform(midi, clock);
  checkLimits(song, clock, place);

  const loop = findLoop(song, clock, options.loop, place);
  const { tracks, losses } = score(song, clock, { instruments, drums, loop, spill });
  reportLosses(losses, place, log);
  if (tracks.length === 0) throw new Fault('midi-unsupported', 'none of the notes can be played', place);
  const lastSound = Math.max(
    song.end,
    ...tracks.flatMap(({ layers }) => layers.map((notes) => notes[notes.length - 1].end)),
  );
  const form = { loop, end: loop?.end ?? lastSound };
  const writer = writeScripts(tracks, clock, form, options.volume ?? fittingVolume(tracks));
  const size = Math.ceil(writer.size / 16) * 16;
  if (size > LARGEST_SEQUENCE) {
    const message = `the song takes ${hex(size)} bytes, and a sequence can address ${hex(LARGEST_SEQUENCE)}`;
    throw new Fault('midi-unsupported', message, place, {
      hint: 'shorten it, or quantise it so that its repeats fold',
    });
  }

  reportStandIns(instruments, drums, place, log);
  reportApproximations(song, tracks, clock, place, log);
  reportFlatNotes(tracks, options.highestNotes ?? [], clock, place, log);
  reportCosts(size, tracks, place, log);
  const origin = `// Imported from ${commentText(posix.basename(file.path))}. A beat is ${TICKS_PER_BEAT} ticks.\n`;
  const text = origin + sequenceText(name, [font], [...writer.lines, ...lossComments(losses)].join('\n'));
  return {
    text,
    size,
    losses,
    loop: loop && { from: clock.barAt(loop.start), to: clock.barAt(loop.end - 1) },
  };
}

/** Turns a MIDI file into sequence text for one font, and logs all that is lost or changed on the way. */
export function importMidi(file: SourceFile, options: MidiOptions, log: Log): ImportedSong | undefined {
  return log.attempt(() => convert(file, options, log));
}
