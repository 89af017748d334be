import { STACK_DEPTH } from '../../../audio/asm/flow/limits';
import type { SongTarget, TargetLimits } from '../../../import/song/target';
import type { Bank } from '../banks/model';
import { DRUMS } from '../dialect/dialects';
import { engineOf } from '../dialect/types';
import { LARGEST_SEQUENCE, sequenceText, statement } from '../sequences/text';
import { envelopeText } from './envelope';
import { drumsOf, instrumentsOf } from './sounds';
import { BEND_RANGE, spellingOf } from './spelling';

/** What a fork may have more of than the game. */
export type Capacity = Pick<TargetLimits, 'voices' | 'layers'>;

/** The layers that are left to sound effects and a jingle. */
const OTHERS_LAYERS = 12;

export const SONG_LIMITS: TargetLimits = {
  channels: 16,
  layersPerChannel: 4,
  stackDepth: STACK_DEPTH,
  longestDelay: 0x7fff,
  // That of sh, whose engine has the fewest updates in a second.
  fastestTempo: 224,
  largestSequence: LARGEST_SEQUENCE,
  alignment: 1,
  lowestKey: 21,
  highestKey: 137,
  levels: {
    volume: [0, 127],
    expression: [0, 127],
    pan: [0, 127],
    reverb: [0, 127],
    bend: [-Infinity, BEND_RANGE],
    vibratoDepth: [0, 5.6],
    vibratoRate: [0, 29],
    vibratoDelay: [0, 17],
  },
  voices: 16,
  layers: 52,
  spareLayers: 52 - OTHERS_LAYERS,
};

const KIT = 'DRUM_KIT';
/** In the order of their instrument numbers, which follow that of the drums. */
const WAVES = ['sawtooth', 'triangle', 'sine', 'square'] as const;
const waveOperand = (wave: string) => `WAVE_${wave.toUpperCase()}`;

/** The lines that define the constants which a text uses. */
function definitions(constants: [name: string, value: number][], body: string): string {
  const used = new Set(body.match(/(?<=_setinstr +)\w+/g));
  const lines = constants
    .filter(([name]) => used.has(name))
    .map(([name, value]) => `.set ${name}, ${value}\n`);
  return lines.length > 0 ? `\n${lines.join('')}` : '';
}

/** Super Mario 64 as the song compiler sees it, with one bank. `version` is one such as `jp`. */
export function songTarget(bank: Bank, version: string, capacity: Capacity = SONG_LIMITS): SongTarget {
  const instruments = instrumentsOf(bank);
  const constants: [string, number][] = [
    ...instruments.map(({ operand, slot }): [string, number] => [operand, slot]),
    ...[KIT, ...WAVES.map(waveOperand)].map((name, index): [string, number] => [name, DRUMS + index]),
  ];
  const { voices, layers } = capacity;
  return {
    limits: { ...SONG_LIMITS, voices, layers, spareLayers: layers - OTHERS_LAYERS },
    instruments,
    drums: drumsOf(bank),
    drumKit: KIT,
    // The built-in waves sound an octave above their notes.
    waves: Object.fromEntries(WAVES.map((wave) => [wave, { operand: waveOperand(wave), transposition: 12 }])),
    spell: spellingOf(engineOf(version)),
    text: {
      heading: (_, label) => [`${label}:`],
      statement: ({ name, operands }) => statement(name, ...operands),
      envelope: envelopeText,
      file: (_, body) => sequenceText(definitions(constants, body) + body),
    },
  };
}
