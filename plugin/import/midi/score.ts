import { midiToEngine } from '../../audio/samples/notes';
import type { Casting } from './casting';
import type { Clock } from './clock';
import { arrange, type Arrangement, type CastNote } from './layers';
import { CHANNELS, LAYERS_PER_CHANNEL, LONGEST_DELAY } from './limits';
import { lossOf, type Loss } from './losses';
import type { Track } from './mix';
import type { Loop, Note, Song } from './song';

export interface ScoreOptions {
  instruments: Casting;
  drums: Casting;
  loop: Loop | undefined;
  spill: boolean;
}

/** The MIDI numbers of the engine's lowest and highest notes. */
const LOWEST_KEY = 10;
const HIGHEST_KEY = 137;
/** For sharing out spare channels: a dropped note is worse than this many that are cut. */
const CUTS_PER_DROP = 8;

function cast(note: Note, { instruments, drums, loop }: ScoreOptions): CastNote | Loss['cause'] {
  if (loop && note.start >= loop.end) return 'loop';
  if (note.program === undefined) {
    const role = drums.roleOf(note.key);
    return role ? { ...note, instrument: 'FONTANY_INSTR_DRUM', pitch: role.slot, drum: role.macro } : 'drum';
  }
  if (note.key < LOWEST_KEY || note.key > HIGHEST_KEY) return 'range';
  const role = instruments.roleOf(note.program);
  return role
    ? { ...note, instrument: role.macro, slot: role.slot, pitch: midiToEngine(note.key) }
    : 'instrument';
}

const harmOf = ({ dropped, cut }: Arrangement) => dropped.length * CUTS_PER_DROP + cut.length;

/** Decides which of the engine's channels and layers plays each note, and with what sound. */
export function score(song: Song, clock: Clock, options: ScoreOptions): { tracks: Track[]; losses: Loss[] } {
  const losses: Loss[] = [];
  const lose = (note: Note, cause: Loss['cause']) =>
    losses.push(lossOf(note, cause, clock.barAt(note.start)));
  const end = options.loop?.end ?? song.end;
  const parts = song.parts.flatMap(({ channel, notes: played, changes }) => {
    const notes: CastNote[] = [];
    for (const note of played) {
      const result = cast(note, options);
      if (typeof result === 'string') lose(note, result);
      else notes.push(result);
    }
    if (notes.length === 0) return [];
    return [{ channels: [channel], notes, changes, arrangement: arrange(notes, LAYERS_PER_CHANNEL, end) }];
  });

  for (let channel = 0; options.spill && channel < CHANNELS; channel++) {
    const [worst] = parts.toSorted((a, b) => harmOf(b.arrangement) - harmOf(a.arrangement));
    if (!worst || harmOf(worst.arrangement) === 0 || parts.some(({ channels }) => channels[0] === channel))
      continue;
    worst.channels.push(channel);
    worst.arrangement = arrange(worst.notes, LAYERS_PER_CHANNEL * worst.channels.length, end);
  }

  const tracks = parts.flatMap(({ channels, changes, arrangement }) => {
    for (const note of arrangement.dropped) lose(note, 'chord');
    for (const note of new Set(arrangement.cut))
      lose(note, note.end - note.start === LONGEST_DELAY ? 'long' : 'cut');
    return channels.flatMap((channel, index) => {
      const layers = arrangement.layers.slice(index * LAYERS_PER_CHANNEL, (index + 1) * LAYERS_PER_CHANNEL);
      const notes = layers.flat().sort((a, b) => a.start - b.start);
      return layers.length > 0 ? [{ channel, source: channels[0], layers, notes, changes }] : [];
    });
  });
  return { tracks: tracks.sort((a, b) => a.channel - b.channel), losses };
}
