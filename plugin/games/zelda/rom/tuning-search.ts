import type { BaseNotes } from '../../../config/project';
import type { Pitch } from '../fonts/model';
import { computeTuning, OUTPUT_RATE } from '../fonts/tuning';

export type FullPitch = Required<Pitch>;

export const MIDDLE_C = 39;
const HIGHEST_WHOLE_RATE = 48000;
/** Beyond these a rate says nothing to a reader, and the tuning is better written as it is. */
const FRACTIONAL_RATES = { least: 1, most: 1e6 };
const COMMON_RATES = [32000, 16000, 22050, 44100, 48000, 24000, 11025, 8000, 20000, 12000];
/** Three roundings lie between a rate and its tuning. */
const NEIGHBOURS = [0, 1, -1, 2, -2, 3, -3];
/** Octaves of C first, and each kind outwards from the middle. */
const NOTES = Array.from({ length: 128 }, (_, note) => note).sort((a, b) => oddness(a) - oddness(b));

function oddness(note: number): number {
  return Math.abs(note - MIDDLE_C) + ((note - MIDDLE_C) % 12 === 0 ? 0 : 128);
}

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

export function floatOfBits(bits: number): number {
  floatBits[0] = bits;
  return float[0];
}

/** The float `steps` away from the one nearest to `value`, with as few digits as tell it apart. */
function neighbour(value: number, steps: number): number {
  float[0] = value;
  const exact = floatOfBits(floatBits[0] + steps);
  for (let digits = 5; ; digits++) {
    const short = Number(exact.toPrecision(digits));
    if (Math.fround(short) === exact) return short;
  }
}

/** Finds the rates and base notes from which the compiler makes exactly a given tuning. */
export class TuningSearch {
  private readonly speeds: number[];
  private readonly wholeByTuning = new Map<number, FullPitch[]>();

  constructor(readonly baseNotes: BaseNotes) {
    this.speeds = Array.from({ length: 128 }, (_, baseNote) =>
      this.tuningOf({ sampleRate: OUTPUT_RATE, baseNote, fineTune: 0 }),
    );
  }

  tuningOf(pitch: FullPitch, semitones = 0): number {
    return computeTuning(pitch, this.baseNotes, semitones);
  }

  /** Those with a whole rate and no fine tune, highest rate first. Retail needs no others. */
  whole(tuning: number): FullPitch[] {
    let found = this.wholeByTuning.get(tuning);
    if (!found) {
      found = NOTES.map((baseNote) => this.pitch(Math.round(this.rateAt(tuning, baseNote)), baseNote))
        .filter((pitch) => pitch.sampleRate > 0 && pitch.sampleRate <= HIGHEST_WHOLE_RATE)
        .filter((pitch) => this.tuningOf(pitch) === tuning)
        .sort((a, b) => b.sampleRate - a.sampleRate);
      this.wholeByTuning.set(tuning, found);
    }
    return found;
  }

  /** The rest, most readable first: a common rate with a fine tune, then a rate with a fraction. */
  *others(tuning: number, likelyRate = OUTPUT_RATE): Generator<FullPitch> {
    for (const rate of new Set([likelyRate, ...COMMON_RATES])) {
      const near = NOTES.map((note) =>
        this.pitch(rate, note, 1200 * Math.log2(this.rateAt(tuning, note) / rate)),
      )
        .filter((pitch) => Math.abs(pitch.fineTune) <= 100 && this.tuningOf(pitch) === tuning)
        .sort((a, b) => Math.abs(a.fineTune) - Math.abs(b.fineTune));
      yield* near;
    }
    // One note cannot reach every float, since its products step over some, but another then does.
    const playable = (note: number) => Math.abs(Math.log2(this.rateAt(tuning, note) / 20000)) <= 1.25;
    for (const note of [...NOTES.filter(playable), ...NOTES.filter((other) => !playable(other))]) {
      const rate = this.rateAt(tuning, note);
      if (!(rate >= FRACTIONAL_RATES.least && rate <= FRACTIONAL_RATES.most)) continue;
      for (const steps of NEIGHBOURS) {
        const pitch = this.pitch(neighbour(rate, steps), note);
        if (this.tuningOf(pitch) === tuning) yield pitch;
      }
    }
  }

  private rateAt(tuning: number, note: number): number {
    return (tuning / this.speeds[note]) * OUTPUT_RATE;
  }

  private pitch(sampleRate: number, baseNote: number, cents = 0): FullPitch {
    return { sampleRate, baseNote, fineTune: Math.round(cents) || 0 };
  }
}
