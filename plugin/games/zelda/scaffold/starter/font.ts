import { midiToEngine } from '../../../../audio/samples/notes';
import type { Drum, Envelope, Instrument } from '../../fonts/model';

const FULL = 32700;

/** A point's delay counts 240ths of a second. */
function envelope(name: string, release: number, ...points: [delay: number, level: number][]): Envelope {
  return { name, release, points: points.map(([delay, arg]) => ({ delay, arg })) };
}

/** Plays a recording as it is, and lets it go in a fifth of a second. */
export const HOLD = envelope('Hold', 239, [1, FULL]);

/** Lets a recording ring on after its note ends, as a drum does. */
export const RING = envelope('Ring', 128, [1, FULL]);

const instrument = (program: number, name: string, sample: string, envelope: string): Instrument => ({
  program,
  name,
  envelope,
  mid: { sample },
});

function drum(name: string, keys: number[], sample: string, pan: number, sampleRate?: number): Drum {
  const [noteStart, noteEnd = noteStart] = keys.map(midiToEngine);
  return { name, noteStart, noteEnd, sample, pan, sampleRate, envelope: RING.name };
}

/** A font over `bandSounds`. Programs and drum keys are General MIDI's, so a MIDI file finds them. */
export const bandFont = {
  envelopes: [
    RING,
    envelope('Struck', 236, [1, FULL], [100, 24000], [500, 9000], [500, 0]),
    envelope('Chime', 205, [1, FULL], [120, 20000], [480, 0]),
    envelope('Plucked', 245, [1, FULL], [240, 25000]),
    envelope('Bowed', 227, [50, FULL]),
    envelope('Blown', 244, [8, FULL], [60, 30000]),
  ],
  instruments: [
    instrument(0, 'KEYS', 'Keys', 'Struck'),
    instrument(9, 'BELL', 'Bell', 'Chime'),
    instrument(32, 'BASS', 'Bass', 'Plucked'),
    instrument(48, 'STRINGS', 'Strings', 'Bowed'),
    instrument(73, 'FLUTE', 'Flute', 'Blown'),
  ],
  drums: [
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
  ],
};
