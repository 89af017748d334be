import { writeWav } from '../../audio/samples/formats/wav-write';
import { MIDI_C4 } from '../../audio/samples/notes';
import type { EnvelopeShape, FontDescription, FontInstrument, FontRecording } from '../font';
import { chipSound, type ChipWave } from './wave';

export interface ChipVoice {
  /** A C identifier. */
  name: string;
  program: number;
  wave: ChipWave;
  /** Default: on and off at once, as a chip is. */
  envelope?: EnvelopeShape;
  /** The MIDI notes that it has to play. A narrow range saves recordings. Default: all. */
  keys?: { low: number; high: number };
}

const GATE: EnvelopeShape = { points: [{ seconds: 0, level: 1 }], ends: false, release: 0.02 };

/** One recording would be dull in the bass, and would alias in the treble. */
const ZONES = [
  { suffix: 'Low', root: 40, low: 0, high: 52 },
  { suffix: 'Mid', root: MIDI_C4, low: 53, high: 77 },
  { suffix: 'High', root: 84, low: 78, high: 127 },
];
const NOISE_ZONES = [{ suffix: '', root: MIDI_C4, low: 0, high: 127 }];

/** A wave as a recording that sounds the whole MIDI note `root`, for an instrument's zone or a drum. */
export function chipRecording(name: string, wave: ChipWave, root: number): FontRecording {
  const sound = chipSound(wave, root);
  return { name, bytes: writeWav(sound), rate: sound.rate, statedRoot: root };
}

/** A font of chip instruments, each of which plays at the written pitch. */
export function chipFont(voices: readonly ChipVoice[]): FontDescription {
  const recordings: FontRecording[] = [];
  const instruments = voices.map(({ name, program, wave, envelope = GATE, keys }): FontInstrument => {
    const zones = (wave.shape === 'noise' ? NOISE_ZONES : ZONES)
      .filter(({ low, high }) => !keys || (Math.round(keys.low) <= high && Math.round(keys.high) >= low))
      .map(({ suffix, ...zone }) => ({ recording: name + suffix, ...zone }));
    recordings.push(...zones.map(({ recording, root }) => chipRecording(recording, wave, root)));
    return { name, program, envelope, zones };
  });
  return { recordings, instruments, drums: [], effects: [] };
}
