import {
  engineToMidi,
  MIDI_C4,
  midiNoteName,
  midiToEngine,
  parseMidiNote,
} from '../../../../audio/samples/notes';
import type { Word } from '../../../../config/options/declare';
import { didYouMean } from '../../../../support/diagnostics';
import type { NoteRequest, Piece } from '../../../driver';
import { optionFault, someOf, wholeNumber } from '../../../naming';
import type { FontFacts, FontSlot } from '../../fonts/facts';
import type { ZeldaAssets } from '../../pipeline/assets';
import { DRUMS, EFFECTS } from '../scripts/patch';
import { FIRST_WAVE, WAVE_NAMES } from '../waves';
import { oneNote } from '../one-note';
import type { ZeldaName } from '../quirks';

const DEFAULT_HOLD = 2;

/** One sound, as a layer would ask for it. */
interface Pick {
  name: string;
  font?: FontFacts;
  /** The operand of `instr`. */
  program: number;
  key: number;
}

export function findFont(word: Word, fonts: FontFacts[]): FontFacts {
  const font = fonts.find(({ name, index }) => name === word || index === wholeNumber(word));
  if (font) return font;
  const names = fonts.map(({ name }) => name);
  throw optionFault(
    `there is no font "${word}"`,
    didYouMean(String(word), names) ?? `the project has ${someOf(names)}`,
  );
}

function keyOf(note: Word | undefined): number | undefined {
  if (note === undefined) return undefined;
  const midi = parseMidiNote(note);
  if (midi !== undefined) return midiToEngine(midi);
  throw optionFault(`--note takes a name such as C4 or F#3, or a MIDI number from 0 to 127, not "${note}"`);
}

/** A drum spans several notes. Without a choice, the middle one serves. */
function drumKey(slots: FontSlot[], key: number | undefined): number {
  const ids = slots.map(({ id }) => id).sort((a, b) => a - b);
  if (key === undefined || ids.includes(key)) return key ?? ids[(ids.length - 1) >> 1];
  const notes = someOf(ids.map((id) => midiNoteName(engineToMidi(id))));
  throw optionFault(`the drum ${slots[0].name} has only the notes ${notes}`);
}

function picksIn(font: FontFacts, word: Word, key: number | undefined): (() => Pick)[] {
  const named = (slots: FontSlot[]) => slots.filter(({ name, macro }) => name === word || macro === word);
  const instrument =
    named(font.instruments).at(0) ?? font.instruments.find(({ id }) => id === wholeNumber(word));
  const [drums, effect] = [named(font.drums), named(font.effects).at(0)];
  if (instrument)
    return [
      () => ({ name: instrument.name, font, program: instrument.id, key: key ?? midiToEngine(MIDI_C4) }),
    ];
  if (drums.length > 0)
    return [() => ({ name: drums[0].name, font, program: DRUMS, key: drumKey(drums, key) })];
  return effect ? [() => ({ name: effect.name, font, program: EFFECTS, key: effect.id })] : [];
}

function pick(request: NoteRequest, allFonts: FontFacts[]): Pick {
  const word = request.instrument;
  const key = keyOf(request.note);
  const fonts = request.font === undefined ? allFonts : [findFont(request.font, allFonts)];
  const holders = fonts.filter((font) => picksIn(font, word, key).length > 0);
  if (holders.length === 1) return picksIn(holders[0], word, key)[0]();
  if (holders.length > 1) {
    throw optionFault(`"${word}" is in ${someOf(holders.map(({ name }) => name))}`, 'choose one with --font');
  }
  const wave = WAVE_NAMES.findIndex((name, i) => name === word || FIRST_WAVE + i === wholeNumber(word));
  if (wave >= 0)
    return { name: WAVE_NAMES[wave], program: FIRST_WAVE + wave, key: key ?? midiToEngine(MIDI_C4) };
  const slots = fonts.flatMap((font) => [...font.instruments, ...font.drums, ...font.effects]);
  const names = [...new Set(slots.map(({ name }) => name))];
  const hint = didYouMean(String(word), [...names, ...slots.map(({ macro }) => macro), ...WAVE_NAMES]);
  throw optionFault(`there is no instrument, drum or effect "${word}"`, hint ?? `there are ${someOf(names)}`);
}

/** A sequence of one note on an instrument, drum, effect or wave. */
export function audition(request: NoteRequest, assets: ZeldaAssets, game: ZeldaName): Piece {
  const chosen = pick(
    request,
    assets.fonts.map(({ facts }) => facts),
  );
  const { name, font, program, key } = chosen;
  const kind = program === DRUMS ? 'drum' : program === EFFECTS ? 'effect' : 'instrument';
  const seconds = request.hold ?? (kind === 'instrument' ? DEFAULT_HOLD : 0);
  const path = `--instrument ${name}`;
  const data = oneNote({ kind, program, key, seconds }, game);
  return { name, sequence: { path, data, fonts: font ? [font.index] : [], placeOf: () => ({ file: path }) } };
}
