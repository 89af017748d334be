/* The parts of a bank's JSON, as the generators write them. */
import { writeWav } from '../../../audio/samples/formats/wav-write';
import { midiToEngine } from '../../../audio/samples/notes';
import type { EnvelopeShape } from '../../../import/font';
import type { Decomp } from '../../scaffolding/decomp';
import type { BandEnvelope } from '../../scaffolding/starter/band';
import { OUTPUT_RATE } from '../banks/format';
import { releaseFor, UPDATES_PER_SECOND } from '../songs/envelope';
import { addRecording, recordingsIn, sampleName } from './samples';

const MOST_IN_POINT = 0x7fff;
/** A note's opcode has six bits for the number of a drum. */
export const DRUM_SLOTS = 64;
export const MIDDLE = 64;

/** A plain name takes its tuning from the sample's rate. */
export type SoundJson = string | { sample: string; tuning: number };

/** An envelope with the release that goes with it, which a bank gives to each instrument and drum. */
export interface Contour {
  name: string;
  points: ([number, number] | 'hang' | 'stop')[];
  releaseRate: number;
}

export function contourOf({ points, ends, release }: EnvelopeShape): Contour {
  const steps = points.map(({ seconds, level }): [number, number] => [
    Math.min(MOST_IN_POINT, Math.max(1, Math.round(seconds * UPDATES_PER_SECOND))),
    // The engine squares a point's level.
    Math.round(MOST_IN_POINT * Math.sqrt(level)),
  ]);
  return { name: 'envelope', points: [...steps, ends ? 'stop' : 'hang'], releaseRate: releaseFor(release) };
}

export function bandContour({ name, fade, points }: BandEnvelope): Contour {
  return { name: name.toLowerCase(), points: [...points, 'hang'], releaseRate: releaseFor(fade / 60) };
}

/** `name`, or that with the first number from 2 up that makes it differ from all of `taken`. */
export function unusedName(name: string, taken: string[]): string {
  let found = name;
  for (let n = 2; taken.includes(found); n++) found = `${name}${n}`;
  return found;
}

/** A recording of `rate` hertz that is to play so many semitones higher. */
export function tunedSound(sample: string, rate: number, semitones: number): SoundJson {
  return { sample, tuning: Number(((rate / OUTPUT_RATE) * 2 ** (semitones / 12)).toPrecision(7)) };
}

/** One to three sounds from the lowest up, each with the highest MIDI key that it plays. */
export type Splits = { sound: SoundJson; high: number }[];

export function instrumentJson(splits: Splits, envelope: string, { releaseRate }: Contour) {
  const [low, mid, high] = splits.length === 1 ? [undefined, splits[0]] : splits;
  return {
    release_rate: releaseRate,
    normal_range_lo: low && midiToEngine(low.high + 1),
    normal_range_hi: high && midiToEngine(mid.high),
    envelope,
    sound_lo: low?.sound,
    sound: mid.sound,
    sound_hi: high?.sound,
  };
}

export function drumJson(sound: SoundJson, pan: number, envelope: string, { releaseRate }: Contour) {
  return { release_rate: releaseRate, pan, envelope, sound };
}

/** A bank's list of drums has no gaps, so an unused key gets this sample. It is stored when first needed. */
export function useSilence(decomp: Decomp, folder: string): string {
  const name = sampleName(folder, 'silence');
  if (recordingsIn(decomp, folder).has(name)) return name;
  return addRecording(decomp, folder, {
    name,
    bytes: writeWav({ rate: OUTPUT_RATE, channels: [new Int16Array(32)] }),
  });
}

export const isSilence = (sample: string) => /^(custom_)?silence$/.test(sample);
