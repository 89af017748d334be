import { engineToMidi } from '../../../audio/samples/notes';
import type { FontSound, SongTarget, TargetLimits } from '../../../import/song/target';
import { STACK_DEPTH } from '../../../audio/asm/flow/limits';
import type { FontFacts } from '../fonts/facts';
import { type FontNames, fontNames } from '../sequences/font-names';
import { sequenceText, statement } from '../sequences/text';
import { envelopeText } from './envelope';
import { BEND_RANGE, spelling } from './spelling';

export interface SongFont extends FontNames {
  /** By instrument, the highest of the engine's notes that it plays in tune. */
  highestNotes?: readonly (number | undefined)[];
}

export function songFont(header: string, facts: FontFacts): SongFont {
  const highestNotes: (number | undefined)[] = [];
  for (const { id, highestNote } of facts.instruments) highestNotes[id] = highestNote;
  return { ...fontNames(header, facts), highestNotes };
}

export const SONG_LIMITS: TargetLimits = {
  channels: 16,
  layersPerChannel: 4,
  stackDepth: STACK_DEPTH,
  longestDelay: 0x7fff,
  // A tick takes at least one of the engine's 180 updates a second, and it caps the tempo there.
  fastestTempo: 224,
  largestSequence: 0x10000,
  alignment: 16,
  lowestKey: 10,
  highestKey: 137,
  levels: {
    volume: [0, 127],
    expression: [0, 127],
    pan: [0, 127],
    reverb: [0, 127],
    bend: [-Infinity, BEND_RANGE],
    vibratoDepth: [0, 6.9],
    vibratoRate: [0, 22],
    vibratoDelay: [0, 22],
  },
  voices: 24,
  layers: 64,
  spareLayers: 48,
};

/** The built-in waves sound an octave above their notes. */
const wave = (name: string) => ({ operand: `FONTANY_INSTR_${name}`, transposition: 12 });

const WAVES: SongTarget['waves'] = {
  sawtooth: wave('SAWTOOTH'),
  triangle: wave('TRIANGLE'),
  sine: wave('SINE'),
  square: wave('SQUARE'),
  noise: wave('NOISE'),
  bell: wave('BELL'),
  pulse8: wave('8PULSE'),
  pulse4: wave('4PULSE'),
};

const withoutPrefix = (macro: string) => macro.replace(/^SF\d+_/, '');

function instrumentsOf({ instruments, highestNotes = [] }: SongFont): FontSound[] {
  return instruments.flatMap((operand, slot) => {
    const highest = highestNotes[slot];
    const highestKey = highest === undefined ? undefined : engineToMidi(0) + highest;
    return operand ? [{ slot, operand, names: [withoutPrefix(operand), operand], highestKey }] : [];
  });
}

function drumsOf({ drums }: SongFont): FontSound[] {
  return drums.flatMap((operand, slot) => {
    if (!operand) return [];
    const name = withoutPrefix(operand);
    // A drum's macro ends in a note, which may be left out.
    return [{ slot, operand, names: [name.replace(/_[^_]*$/, ''), name, operand] }];
  });
}

/** Both Zelda games, as the song compiler sees them with one font. */
export function songTarget(font: SongFont): SongTarget {
  return {
    limits: SONG_LIMITS,
    instruments: instrumentsOf(font),
    drums: drumsOf(font),
    drumKit: 'FONTANY_INSTR_DRUM',
    waves: WAVES,
    spell: spelling,
    text: {
      heading: (section, label) => [`.${section} ${label}`],
      statement: ({ name, operands }) => statement(name, ...operands),
      envelope: envelopeText,
      file: (name, body) => sequenceText(name, [font], body),
    },
  };
}
