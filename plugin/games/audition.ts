import type { OneNote } from '../audio/player/one-note';
import type { Player } from '../audio/player/player';
import { engineToMidi, MIDI_C4, midiNoteName, midiToEngine, parseMidiNote } from '../audio/samples/notes';
import { FIRST_WAVE } from '../audio/synth/waves';
import type { Word } from '../config/options/declare';
import { didYouMean } from '../support/diagnostics';
import type { NoteRequest, Piece } from './driver';
import { fontByName, optionFault, someOf, wholeNumber } from './naming';

const DEFAULT_HOLD = 2;

/** An instrument, one note of a drum, or an effect. `macro` is a second name for it. */
export interface NamedSlot {
  id: number;
  name: string;
  macro: string;
}

export interface NamedFont {
  name: string;
  index: number;
  instruments: NamedSlot[];
  drums: NamedSlot[];
  effects: NamedSlot[];
}

type Pick = Omit<OneNote, 'seconds'> & { name: string };

export function findFont<Font extends { name: string; index: number }>(word: Word, fonts: Font[]): Font {
  const font = fontByName(word, fonts) ?? fonts.find(({ index }) => index === wholeNumber(word));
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
function drumKey(slots: NamedSlot[], key: number | undefined): number {
  const ids = slots.map(({ id }) => id).sort((a, b) => a - b);
  if (key === undefined || ids.includes(key)) return key ?? ids[(ids.length - 1) >> 1];
  const notes = someOf(ids.map((id) => midiNoteName(engineToMidi(id))));
  throw optionFault(`the drum ${slots[0].name} has only the notes ${notes}`);
}

function picksIn(font: NamedFont, word: Word, key: number | undefined): (() => Pick)[] {
  const named = (slots: NamedSlot[]) => slots.filter(({ name, macro }) => name === word || macro === word);
  const instrument =
    font.instruments.find(({ id }) => id === wholeNumber(word)) ?? named(font.instruments).at(0);
  const [drums, effect] = [named(font.drums), named(font.effects).at(0)];
  if (instrument)
    return [
      () => ({
        name: instrument.name,
        font: font.index,
        kind: 'instrument',
        program: instrument.id,
        key: key ?? midiToEngine(MIDI_C4),
      }),
    ];
  if (drums.length > 0)
    return [
      () => ({ name: drums[0].name, font: font.index, kind: 'drum', program: 0, key: drumKey(drums, key) }),
    ];
  return effect
    ? [() => ({ name: effect.name, font: font.index, kind: 'effect', program: 0, key: effect.id })]
    : [];
}

function pick(request: NoteRequest, allFonts: NamedFont[], waves: string[]): Pick {
  const word = request.instrument;
  const key = keyOf(request.note);
  const fonts = request.font === undefined ? allFonts : [findFont(request.font, allFonts)];
  const holders = fonts.filter((font) => picksIn(font, word, key).length > 0);
  if (holders.length === 1) return picksIn(holders[0], word, key)[0]();
  if (holders.length > 1) {
    throw optionFault(`"${word}" is in ${someOf(holders.map(({ name }) => name))}`, 'choose one with --font');
  }
  const wave = waves.findIndex((name, i) => name === word || FIRST_WAVE + i === wholeNumber(word));
  if (wave >= 0)
    return { name: waves[wave], kind: 'wave', program: FIRST_WAVE + wave, key: key ?? midiToEngine(MIDI_C4) };
  const slots = fonts.flatMap((font) => [...font.instruments, ...font.drums, ...font.effects]);
  const names = [...new Set(slots.map(({ name }) => name))];
  const hint = didYouMean(String(word), [...names, ...slots.map(({ macro }) => macro), ...waves]);
  throw optionFault(`there is no instrument, drum or effect "${word}"`, hint ?? `there are ${someOf(names)}`);
}

/** A sequence of one note on an instrument, drum, effect or wave. `waves` are the names of the built-in ones. */
export function audition(request: NoteRequest, fonts: NamedFont[], waves: string[], player: Player): Piece {
  const { name, ...note } = pick(request, fonts, waves);
  const seconds = request.hold ?? (note.kind === 'drum' || note.kind === 'effect' ? 0 : DEFAULT_HOLD);
  const path = `--instrument ${name}`;
  return {
    name,
    sequence: { ...player.oneNote({ ...note, seconds }), path, placeOf: () => ({ file: path }) },
  };
}
