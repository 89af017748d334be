import type { Diagnostic } from '../../support/diagnostics';
import { type AnalyzeOptions, pitchOf, velocityOf } from './analyze';
import type { BuiltSequence } from './built-audio';
import { follow } from './follow';
import { CHANNELS, LONGEST_SECONDS } from './limits';
import type { Controls, NoteRecord, Player } from './player';

export interface WrittenNote extends Omit<NoteRecord, 'start' | 'end' | 'velocity' | 'slide'> {
  /** In ticks. */
  start: number;
  end: number;
  /** `key` as a MIDI note. */
  pitch: number;
  /** From 0 to 127. */
  velocity: number;
  /** The keys that its portamento leads from and to, and the seconds that this takes. */
  slide?: { from: number; to: number; seconds: number };
}

/** A setting takes a new value. The first tick gives every setting that there is by then. */
export type Change =
  | { tick: number; channel: number; control: keyof Controls; value: number }
  | { tick: number; channel?: undefined; control: 'tempo' | 'masterVolume'; value: number };

/** What a sequence plays, in its own ticks: all that another notation needs to write it down. */
export interface Transcript {
  ticksPerBeat: number;
  /** Up to the end of the first time round the loop, or of the scripts. */
  ticks: number;
  loop?: { start: number; end: number };
  endless: boolean;
  /** Both in order of their ticks. */
  notes: WrittenNote[];
  changes: Change[];
  messages: Diagnostic[];
}

/** Plays a sequence as `analyze` does, and writes down what its scripts do. */
export function transcribe(
  player: Player,
  sequence: BuiltSequence,
  options: AnalyzeOptions = {},
): Transcript {
  const performance = player.perform(sequence, options);
  /** The latest tick at each update. */
  const tickAt: number[] = [];
  const changes: Change[] = [];
  const last = new Map<string, number>();
  let tick = -1;
  const put = (change: Change) => {
    const key = `${change.channel} ${change.control}`;
    if (last.get(key) !== change.value) changes.push(change);
    last.set(key, change.value);
  };

  const { notes, loop, endless } = follow(performance, options.horizon ?? LONGEST_SECONDS, (ticked) => {
    tickAt.push(ticked ? ++tick : tick);
    if (!ticked) return;
    put({ tick, control: 'tempo', value: performance.tempo });
    put({ tick, control: 'masterVolume', value: performance.volume });
    for (let channel = 0; channel < CHANNELS; channel++) {
      for (const [control, value] of Object.entries(performance.controls(channel) ?? {})) {
        put({ tick, channel, control: control as keyof Controls, value: value as number });
      }
    }
  });

  const write = (note: NoteRecord): WrittenNote => {
    const { kind, channel, layer, font, program, key, bend, pan, slurred, voiced, slide } = note;
    return {
      ...{ kind, channel, layer, font, program, key, bend, pan, slurred, voiced },
      start: tickAt[note.start],
      end: tickAt[note.end ?? performance.update],
      pitch: pitchOf(note),
      velocity: velocityOf(note),
      slide: slide && { from: slide.from, to: slide.to, seconds: performance.secondsAt(slide.updates) },
    };
  };
  return {
    ticksPerBeat: performance.ticksPerBeat,
    ticks: tick,
    loop: loop && { start: tickAt[loop.start], end: tickAt[loop.end] },
    endless,
    notes: notes.map(write),
    changes: changes.filter((change) => !loop || change.tick < tick),
    messages: performance.messages,
  };
}
