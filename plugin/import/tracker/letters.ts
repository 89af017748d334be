import { EFFECTS, type Effect, type EffectName } from './effects';
import { isScreamFamily, type Command, type Format } from './module';

/** From `first` on, `count` bytes of a volume column stand for an effect. `value` is given the byte's place among them. */
type ColumnRange = [first: number, count: number, effect: EffectName, value?: (place: number) => number];

const IT_PORTAMENTO_SPEEDS = [0, 1, 4, 8, 16, 32, 64, 96, 128, 255];
const high = (place: number) => place << 4;
const SET_VOLUME: ColumnRange = [0, 65, 'volume'];
const SET_PAN: ColumnRange = [128, 65, 'pan', (place) => Math.min(255, 4 * place)];

const COLUMNS: Record<Exclude<Format, 'mod'>, ColumnRange[]> = {
  xm: [
    [0x10, 65, 'volume'],
    [0x60, 16, 'volumeSlide'],
    [0x70, 16, 'volumeSlide', high],
    [0x80, 16, 'fineVolumeDown'],
    [0x90, 16, 'fineVolumeUp'],
    [0xa0, 16, 'vibratoSpeed'],
    [0xb0, 16, 'vibrato'],
    [0xc0, 16, 'pan', high],
    [0xd0, 16, 'panSlide'],
    [0xe0, 16, 'panSlide', high],
    [0xf0, 16, 'portamento', high],
  ],
  s3m: [SET_VOLUME, SET_PAN],
  it: [
    SET_VOLUME,
    [65, 10, 'fineVolumeUp'],
    [75, 10, 'fineVolumeDown'],
    [85, 10, 'volumeSlide', high],
    [95, 10, 'volumeSlide'],
    [105, 10, 'pitchDown', (place) => 4 * place],
    [115, 10, 'pitchUp', (place) => 4 * place],
    SET_PAN,
    [193, 10, 'portamento', (place) => IT_PORTAMENTO_SPEEDS[place]],
    [203, 10, 'vibrato'],
  ],
};

export function columnCommands(format: keyof typeof COLUMNS, byte: number): Command[] {
  const range = COLUMNS[format].find(([first, count]) => byte >= first && byte < first + count);
  if (!range) return [];
  const [first, , name, value = (place: number) => place] = range;
  return [{ effect: EFFECTS[name], value: value(byte - first), inColumn: true }];
}

const digit = (value: number) => value.toString(36).toUpperCase();

/** By family, and then by a letter, or by a letter and the first digit of its value. */
const SPELLINGS = (['xm', 'it'] as const).map(
  (family) => new Map(Object.values<Effect>(EFFECTS).map((effect) => [effect[family], effect])),
);

/** The effect column of a cell. An effect that no table has is kept, so that the user hears of it. */
export function commandsOf(format: Format, code: number, value: number): Command[] {
  const isScream = isScreamFamily({ format });
  if (code === 0 && (isScream || value === 0)) return [];
  const spellings = SPELLINGS[isScream ? 1 : 0];
  const letter = digit(isScream ? code + 9 : code);
  const extended = spellings.get(letter + digit(value >> 4));
  if (extended && letter.length === 1) return [{ effect: extended, value: value & 15 }];
  const known = letter.length === 1 ? spellings.get(letter) : undefined;
  const name =
    letter.length === 1 ? letter + value.toString(16).toUpperCase().padStart(2, '0')[0] + 'x' : code;
  return [{ effect: known ?? { what: `the unknown effect ${name}` }, value }];
}
