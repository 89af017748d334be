import { Fault, type Log, type Place } from '../../support/diagnostics';
import type { Song } from '../song/song';
import { choosePresets, describePreset, findProgram, isKit, type Preset } from './presets';
import type { KeyCounts } from './splits';

const TOP_KEY = 127;

/** A note of a song. A drum has no program. */
export interface PlayedNote {
  program: number | undefined;
  key: number;
}

/** The notes that General MIDI has a sound for. */
export function notesOf({ parts }: Song): PlayedNote[] {
  return parts
    .flatMap(({ notes }) => notes)
    .flatMap(({ sound, key }): PlayedNote[] => {
      if ('drum' in sound) return [{ program: undefined, key: sound.drum }];
      return 'program' in sound ? [{ program: sound.program, key: Math.round(key) }] : [];
    });
}

/** What to take from a file. With none of these, a small file is taken whole. */
export interface Choice {
  /** Each is a program of bank 0, `bank:program`, or a name. */
  presets?: readonly string[];
  /** The kit's MIDI keys to keep, each a number or a range such as `35-51`. */
  drums?: readonly string[];
  /** A song's notes. Its programs join `presets`, and its drums join `drums`. */
  played?: readonly PlayedNote[];
}

export interface Selection {
  presets: Preset[];
  /** For the presets that only the song asks for. */
  played: Map<Preset, KeyCounts>;
  /** Missing for the whole kit. */
  drumKeys?: Set<number>;
}

function keysIn(text: string): number[] {
  const [, first, last = first] = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(text) ?? [];
  const [low, high] = [Number(first), Number(last)];
  if (low <= high && high <= TOP_KEY) return Array.from({ length: high - low + 1 }, (_, i) => low + i);
  const message = `--drums takes MIDI keys from 0 to ${TOP_KEY}, and "${text.slice(0, 40)}" is none`;
  throw new Fault('option-invalid', message, undefined, { hint: 'write keys and ranges, as in 36,38,42-46' });
}

function countKeys(notes: readonly PlayedNote[]): Map<number | undefined, Map<number, number>> {
  const byProgram = new Map<number | undefined, Map<number, number>>();
  for (const { program, key } of notes) {
    const counts = byProgram.get(program) ?? new Map<number, number>();
    byProgram.set(program, counts.set(key, (counts.get(key) ?? 0) + 1));
  }
  return byProgram;
}

export function select(all: Preset[], choice: Choice, place: Place, log: Log): Selection {
  const { presets: named = [], drums = [], played: notes } = choice;
  const onlyNamed = named.length === 0 && (drums.length > 0 || notes);
  const presets = onlyNamed ? [] : choosePresets(all, named, place, log);
  const counts = countKeys(notes ?? []);
  const played = new Map<Preset, KeyCounts>();
  for (const [program, keys] of [...counts].sort(([a = 0], [b = 0]) => a - b)) {
    if (program === undefined) continue;
    const preset = findProgram(all, program);
    if (!preset)
      log.warn('sf2-preset', `the song plays program ${program}, which the file does not have`, place);
    else if (!presets.includes(preset)) played.set(preset, keys);
  }
  presets.push(...played.keys());

  const keys = new Set([...drums.flatMap(keysIn), ...(counts.get(undefined)?.keys() ?? [])]);
  if (keys.size > 0 && !presets.some(isKit)) {
    const [kit] = all.filter(isKit).sort((a, b) => a.program - b.program);
    if (kit) presets.push(kit);
    else if (drums.length > 0) throw new Fault('sf2-preset', 'the file has no drum kit', place);
    else log.warn('sf2-preset', 'the song plays drums, but the file has no drum kit', place);
  }
  if (presets.length === 0 && !log.failed) {
    const hint = `it has ${all.map(describePreset).join(', ')}`;
    throw new Fault('sf2-preset', 'the file has nothing that the song plays', place, { hint });
  }
  return { presets, played, drumKeys: keys.size > 0 ? keys : undefined };
}
