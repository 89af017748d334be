import type { CompileContext } from '../banks/context';
import type { Complaints, XmlSource } from '../../../support/xml/source';
import { ZONE_SUFFIXES } from './definition';
import {
  type Instrument,
  NO_HIGH_RANGE,
  NO_LOW_RANGE,
  type Pitch,
  type TunedSample,
  type Zone,
} from './model';
import { type LoadedSample, lookUp } from './samples';
import { computeTuning, HIGHEST_SPEED, NOTE_SPEEDS, TOP_NOTE } from './tuning';

/**
 * One retail instrument has a tuning that no whole rate and note give. Extracted XML holds the pitch that
 * comes nearest, and a matching build turns that tuning into the retail one.
 */
export const RETAIL_ODDITY = { nearest: 0x3e7319df, actual: 0x3e7319e3 };

/** The lowest MIDI note that the engine has. */
const LOWEST_ROOT = 10;

const scratch = new DataView(new ArrayBuffer(4));

function bitsOf(value: number): number {
  scratch.setFloat32(0, value);
  return scratch.getUint32(0);
}

/** Finds the tuning of each use of a sample. */
export class Tuner {
  private readonly doubted = new Set<string>();

  constructor(
    private readonly samples: ReadonlyMap<string, LoadedSample>,
    private readonly context: CompileContext,
    private readonly source: XmlSource,
    private readonly complaints: Complaints,
  ) {}

  pitchOf(use: TunedSample): Required<Pitch> {
    const { pitch } = lookUp(this.samples, use.sample);
    const { sampleRate = pitch.sampleRate, baseNote = pitch.baseNote, fineTune = pitch.fineTune } = use;
    return { sampleRate, baseNote, fineTune };
  }

  /** The float's bits. `zone` is for an instrument's sample, and `semitones` for a slot of a drum's run. */
  bits(use: TunedSample, { zone, semitones = 0 }: { zone?: Zone; semitones?: number } = {}): number {
    if (use.tuningBits !== undefined) return use.tuningBits;
    const pitch = this.pitchOf(use);
    const tuning = computeTuning(pitch, this.context.baseNotes, semitones);
    if (!(tuning > 0 && tuning < Infinity)) this.complain(use, pitch.sampleRate, zone);
    // The extractor may choose a very low root for a low rate, and the two then give a tuning that plays.
    else if (zone && tuning > HIGHEST_SPEED) this.checkRootNote(use);

    // The original passes a tuning to the C compiler with 22 decimals, which loses digits of a tiny one.
    const bits = bitsOf(tuning < 1e-12 ? Number(tuning.toFixed(22)) : tuning);
    const isOddity = this.context.matching && zone === 'mid' && bits === RETAIL_ODDITY.nearest;
    return isOddity ? RETAIL_ODDITY.actual : bits;
  }

  /** The highest note that the engine can play fast enough, with the sample that the note selects. */
  highestNote({ low, mid, high, rangeLo = NO_LOW_RANGE, rangeHi = NO_HIGH_RANGE }: Instrument): number {
    const tunings = [low, mid, high].map((use) =>
      use ? computeTuning(this.pitchOf(use), this.context.baseNotes) : Infinity,
    );
    const speedAt = (note: number) =>
      NOTE_SPEEDS[note] * tunings[note < rangeLo ? 0 : note <= rangeHi ? 1 : 2];
    let note = TOP_NOTE;
    while (note > 0 && speedAt(note) > HIGHEST_SPEED) note--;
    return note;
  }

  /** Sound editors write 0 for a root note that nobody has set. A `BaseNote` in the XML is taken as meant. */
  private checkRootNote(use: TunedSample): void {
    const { declared, sound } = lookUp(this.samples, use.sample);
    const { baseNote } = sound;
    if (baseNote === undefined || (use.baseNote ?? declared.baseNote) !== undefined) return;
    if (baseNote >= LOWEST_ROOT || this.doubted.has(use.sample)) return;
    this.doubted.add(use.sample);
    const message = `the file of ${use.sample} has MIDI note ${baseNote} as its root, which is below hearing, so it plays octaves out of tune`;
    this.complaints.warn('tuning-absurd', message, this.source.place(declared, 'name'), () => ({
      hint: 'set "rootNote" in a rule for the file in audio.yml, or give this <Sample> a BaseNote',
    }));
  }

  private complain(use: TunedSample, rate: number, zone: Zone = 'mid'): void {
    const place =
      use.sampleRate === undefined
        ? this.source.place(lookUp(this.samples, use.sample).declared, 'sampleRate', 'name')
        : this.source.place(use, `sampleRate${ZONE_SUFFIXES[zone]}`);
    // A tuning of zero is only silent.
    const severity = rate >= 0 && rate < 1 ? 'warn' : 'error';
    this.complaints[severity]('tuning-invalid', `${use.sample} cannot be played at ${rate} Hz`, place);
  }
}
