/* The starter font, over `bandSounds`. Programs and drum keys are General MIDI's, so a MIDI file finds them. */

export interface BandEnvelope {
  name: string;
  /** How long a released note takes to fade, in 60ths of a second. */
  fade: number;
  /** A delay counts 240ths of a second. Every engine squares the level, which is out of 32767. */
  points: [delay: number, level: number][];
}

const FULL = 32700;

const envelope = (name: string, fade: number, ...points: BandEnvelope['points']) => ({ name, fade, points });

/** Plays a recording as it is, and lets it go in a fifth of a second. */
export const HOLD = envelope('Hold', 12, [1, FULL]);

/** Lets a recording ring on after its note ends, as a drum does. */
export const RING = envelope('Ring', 123, [1, FULL]);

function instrument(program: number, name: string, sample: string, envelope: BandEnvelope) {
  return { program, name, sample, envelope };
}

export const BAND_INSTRUMENTS = [
  instrument(0, 'KEYS', 'Keys', envelope('Struck', 15, [1, FULL], [100, 24000], [500, 9000], [500, 0])),
  instrument(9, 'BELL', 'Bell', envelope('Chime', 46, [1, FULL], [120, 20000], [480, 0])),
  instrument(32, 'BASS', 'Bass', envelope('Plucked', 6, [1, FULL], [240, 25000])),
  instrument(48, 'STRINGS', 'Strings', envelope('Bowed', 24, [50, FULL])),
  instrument(73, 'FLUTE', 'Flute', envelope('Blown', 7, [8, FULL], [60, 30000])),
];

/** The keys are MIDI's, and the pan is out of 127. With a `rate`, the lowest key plays the sample at that speed. */
function drum(name: string, [low, high = low]: number[], sample: string, pan: number, rate?: number) {
  return { name, low, high, sample, pan, rate };
}

export const BAND_DRUMS = [
  drum('KICK', [35, 36], 'Kick', 64),
  drum('STICK', [37], 'Snare', 60, 44100),
  drum('SNARE', [38, 40], 'Snare', 60),
  drum('FLOOR_TOM', [41], 'Tom', 36, 14700),
  drum('HAT', [42], 'Hat', 84),
  drum('LOW_TOM', [43], 'Tom', 48, 17500),
  drum('PEDAL_HAT', [44], 'Hat', 84, 18500),
  drum('MID_TOM', [45], 'Tom', 64),
  drum('OPEN_HAT', [46], 'Cymbal', 84, 29400),
  drum('HIGH_TOM', [47, 48], 'Tom', 80, 26200),
  drum('CRASH', [49], 'Cymbal', 44, 14700),
  drum('TOP_TOM', [50], 'Tom', 92, 33000),
  drum('RIDE', [51], 'Cymbal', 92),
];
