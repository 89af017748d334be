import { engineToMidi } from '../../../audio/samples/notes';
import type { FontSound } from '../../../import/song/target';
import type { Bank, Instrument } from '../banks/model';
import { DRUMS } from '../dialect/dialects';

/** The note that plays a sample at its tuning, and the fastest that the engine plays one. */
const MIDDLE_C = 39;
const FASTEST = 4;

const wordOf = (name: string) => name.replace(/\W+/g, '_');

/** The game's own files are called `19_brass_Eb3` and the like, and its instruments only `inst0`. */
const sampleWord = (sample: string) => wordOf(sample.replace(/^(?:[\dA-F]{2}|custom)_(?=.)/, ''));

function highestKeyOf({ sound, soundHi, rangeHi }: Instrument): number {
  const { tuning } = (rangeHi < 127 && soundHi) || sound;
  return engineToMidi(MIDDLE_C) + Math.floor(12 * Math.log2(FASTEST / tuning) + 0.01);
}

/** A bank's instruments. Each operand is a constant, which the song's text must define as the slot. */
export function instrumentsOf({ slots, instruments }: Bank): FontSound[] {
  const taken = new Set<string>();
  return slots.slice(0, DRUMS).flatMap((index, slot) => {
    if (index === null) return [];
    const instrument = instruments[index];
    const names = [wordOf(instrument.name), sampleWord(instrument.sound.sample)];
    if (/^inst\d+$/.test(instrument.name)) names.reverse();
    let operand = `INSTR_${names[0].toUpperCase()}`;
    while (taken.has(operand)) operand += `_${slot}`;
    taken.add(operand);
    return [{ slot, operand, names: [...names, operand], highestKey: highestKeyOf(instrument) }];
  });
}

/** A bank's drums, without the silent ones that generators fill its gaps with. */
export function drumsOf({ drums }: Bank): FontSound[] {
  return drums.flatMap(({ sound }, slot) => {
    const name = sampleWord(sound.sample);
    return name === 'silence' ? [] : { slot, operand: `${name} (${slot})`, names: [name] };
  });
}
