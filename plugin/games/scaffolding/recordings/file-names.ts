import { posix } from 'node:path';
import { parseMidiNote } from '../../../audio/samples/notes';

/** What a recording's path says about it. */
export interface Hints {
  role?: 'drum' | 'effect';
  /** The instrument that it belongs to: its folder, else its name without the note. */
  group: string;
  /** Its name without the extension. */
  stem: string;
  /** The MIDI note that ends its name, as in `piano_F#3`. */
  note?: number;
  /** The number that starts its name, as in `38 snare`. */
  number?: number;
  /** General MIDI's keys for the drum that it is named after. */
  keys: number[];
}

/** The first that fits counts, so the more exact names come first. */
const DRUM_KEYS: [RegExp, number[]][] = [
  [/\b(kick|bass ?drum|bd)\b/, [36, 35]],
  [/\b(rim|rimshot|stick|sidestick)\b/, [37]],
  [/\b(snare|sd)\b/, [38, 40]],
  [/\bclap\b/, [39]],
  [/\bopen ?(hi ?)?hat\b|hat open\b/, [46]],
  [/\bpedal ?(hi ?)?hat\b|hat pedal\b/, [44]],
  [/\b(hat|hihat|hh)\b/, [42, 44]],
  [/\b(low|floor) tom\b|\btom (low|floor)\b/, [41, 43]],
  [/\b(hi|high) tom\b|\btom (hi|high)\b/, [50, 48]],
  [/\btom\b/, [45, 47, 48, 43, 50, 41]],
  [/\bride\b/, [51, 59]],
  [/\b(crash|cymbal)\b/, [49, 57]],
  [/\btambourine\b/, [54]],
  [/\bcowbell\b/, [56]],
  [/\b(shaker|maracas)\b/, [70]],
];

const DRUM_FOLDER = /^(drums?|kit|drum ?kit|percussion)$/i;
const EFFECT_FOLDER = /^(effects?|sfx)$/i;
const TRAILING_NOTE = /(?:^|[\s_.-]+)([A-G][#bsf]?\d)$/i;

/** `path` is relative to the imported folder. */
export function readHints(path: string): Hints {
  const folders = path.split('/').slice(0, -1);
  const stem = posix.basename(path).replace(/(\.half)?\.\w+$/i, '');
  const words = stem
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[^a-z]+/gi, ' ')
    .toLowerCase();
  const keys = DRUM_KEYS.find(([pattern]) => pattern.test(words))?.[1] ?? [];
  const suffix = TRAILING_NOTE.exec(stem);
  const note = suffix ? parseMidiNote(suffix[1]) : undefined;
  const number = /^\d{1,3}(?!\d)/.exec(stem)?.[0];

  let role: Hints['role'];
  if (folders.some((folder) => EFFECT_FOLDER.test(folder))) role = 'effect';
  else if (folders.some((folder) => DRUM_FOLDER.test(folder))) role = 'drum';
  else if (folders.length === 0 && keys.length > 0 && note === undefined) role = 'drum';
  const group = folders.join(' ') || stem.slice(0, suffix?.index) || 'Instrument';
  return { role, group, stem, note, number: number === undefined ? undefined : Number(number), keys };
}
