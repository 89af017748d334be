import type { ByteReader } from '../../../support/binary';
import { Fault, hex } from '../../../support/diagnostics';
import type { Codebook } from '../../../audio/samples/codec/codebook';
import { MAX_ORDER, MAX_PREDICTORS } from '../../../audio/samples/limits';
import { EnvelopeCommand, type EnvelopePoint } from '../fonts/model';
import { MOST_ENVELOPE_POINTS } from './limits';

export const INSTRUMENT_SIZE = 32;
export const DRUM_SIZE = 16;
export const EFFECT_SIZE = 8;
export const SAMPLE_HEADER_SIZE = 16;

/** A font does not hold its own counts: the soundfont table does. */
export interface FontCounts {
  instruments: number;
  drums: number;
  effects: number;
}

export interface FontEnvelope {
  offset: number;
  /** Up to and including the command that the engine cannot get past. */
  points: EnvelopePoint[];
}

export interface FontLoop {
  offset: number;
  start: number;
  end: number;
  /** 0 for a sample that plays once, 0xFFFFFFFF for ever. */
  count: number;
  /** The sample's length in the fonts that record it, else 0. */
  frames: number;
  /** The decoder's 16 values at the loop's start, unless `count` is 0. */
  state?: Int16Array;
}

export interface FontSample {
  offset: number;
  /** Bytes for 16 samples. */
  frameSize: 5 | 9;
  /** Whether the data lies in the font's second bank. */
  secondBank: boolean;
  cached: boolean;
  /** Where the frames start in their bank. */
  address: number;
  size: number;
  loop: FontLoop;
  book: Codebook;
  bookOffset: number;
}

export interface FontSound {
  sample: FontSample;
  tuning: number;
  /** The same float, in the form that keeps a NaN's payload. */
  tuningBits: number;
}

export interface FontInstrument {
  offset: number;
  rangeLo: number;
  rangeHi: number;
  release: number;
  envelope: FontEnvelope;
  low?: FontSound;
  mid?: FontSound;
  high?: FontSound;
}

export interface FontDrum {
  offset: number;
  release: number;
  pan: number;
  envelope: FontEnvelope;
  sound?: FontSound;
}

/** Each list is indexed as sequences index it, with `undefined` for an empty slot. */
export interface BinaryFont {
  instruments: (FontInstrument | undefined)[];
  drums: (FontDrum | undefined)[];
  effects: (FontSound | undefined)[];
  drumListOffset: number;
  effectListOffset: number;
}

/**
 * Reads a linked soundfont, whose pointers count from its own start. Structures that are shared in the
 * font are shared objects here. A damaged pointer or count throws a `Fault` at its place.
 */
export class FontReader {
  /** Every envelope and sample header read so far, by offset. */
  readonly envelopes = new Map<number, FontEnvelope>();
  readonly samples = new Map<number, FontSample>();

  constructor(private readonly data: ByteReader) {}

  read(counts: FontCounts): BinaryFont {
    const drumListOffset = this.pointer(0, 4 * counts.drums, 'the drum list', counts.drums === 0);
    const effectListOffset = this.pointer(
      4,
      EFFECT_SIZE * counts.effects,
      'the effect list',
      !counts.effects,
    );
    const follow = <T>(at: number, size: number, what: string, read: (offset: number) => T) => {
      const offset = this.pointer(at, size, what, true);
      return offset === 0 ? undefined : read(offset);
    };
    return {
      drumListOffset,
      effectListOffset,
      instruments: Array.from({ length: counts.instruments }, (_, i) =>
        follow(8 + 4 * i, INSTRUMENT_SIZE, `instrument ${i}`, (offset) => this.instrument(offset)),
      ),
      drums: Array.from({ length: counts.drums }, (_, i) =>
        follow(drumListOffset + 4 * i, DRUM_SIZE, `drum ${i}`, (offset) => this.drum(offset)),
      ),
      effects: Array.from({ length: counts.effects }, (_, i) =>
        this.sound(effectListOffset + EFFECT_SIZE * i),
      ),
    };
  }

  instrument(offset: number): FontInstrument {
    const [, rangeLo, rangeHi, release] = this.data.seek(offset).bytes(4);
    const envelope = this.envelope(this.pointer(offset + 4, 4, 'the envelope'));
    const [low, mid, high] = [8, 16, 24].map((field) => this.sound(offset + field));
    return { offset, rangeLo, rangeHi, release, envelope, low, mid, high };
  }

  drum(offset: number): FontDrum {
    const [release, pan] = this.data.seek(offset).bytes(2);
    const envelope = this.envelope(this.pointer(offset + 12, 4, 'the envelope'));
    return { offset, release, pan, envelope, sound: this.sound(offset + 4) };
  }

  envelope(offset: number): FontEnvelope {
    let envelope = this.envelopes.get(offset);
    if (envelope) return envelope;
    envelope = { offset, points: [] };
    this.data.seek(offset);
    for (let needed = 1; envelope.points.length < needed;) {
      if (needed > MOST_ENVELOPE_POINTS) {
        throw this.fault(offset, `the envelope does not end within ${MOST_ENVELOPE_POINTS} points`);
      }
      const point = { delay: this.data.s16(), arg: this.data.s16() };
      const count = envelope.points.push(point);
      if (point.delay > 0) needed = Math.max(needed, count + 1);
      if (point.delay === EnvelopeCommand.goto) needed = Math.max(needed, point.arg + 1);
    }
    this.envelopes.set(offset, envelope);
    return envelope;
  }

  sample(offset: number): FontSample {
    let sample = this.samples.get(offset);
    if (sample) return sample;
    const bits = this.data.seek(offset).u32();
    const address = this.data.u32();
    const codec = bits >>> 28;
    if (codec !== 0 && codec !== 3) {
      throw this.fault(
        offset,
        `the sample has codec ${codec}; only 0 and 3, the two VADPCM sizes, are known`,
      );
    }
    const bookOffset = this.pointer(offset + 12, 8, 'the codebook');
    sample = {
      offset,
      frameSize: codec === 0 ? 9 : 5,
      secondBank: ((bits >>> 26) & 3) !== 0,
      cached: ((bits >>> 25) & 1) === 1,
      address,
      size: bits & 0xffffff,
      loop: this.loop(this.pointer(offset + 8, 16, 'the loop')),
      book: this.book(bookOffset),
      bookOffset,
    };
    this.samples.set(offset, sample);
    return sample;
  }

  private sound(at: number): FontSound | undefined {
    const offset = this.pointer(at, SAMPLE_HEADER_SIZE, 'the sample', true);
    if (offset === 0) return undefined;
    const tuning = this.data.f32();
    const tuningBits = this.data.seek(at + 4).u32();
    return { sample: this.sample(offset), tuning, tuningBits };
  }

  private loop(offset: number): FontLoop {
    const data = this.data.seek(offset);
    const loop: FontLoop = {
      offset,
      start: data.u32(),
      end: data.u32(),
      count: data.u32(),
      frames: data.u32(),
    };
    if (loop.count !== 0) loop.state = data.s16Array(16);
    return loop;
  }

  private book(offset: number): Codebook {
    const order = this.data.seek(offset).s32();
    const predictors = this.data.s32();
    if (order < 1 || order > MAX_ORDER || predictors < 1 || predictors > MAX_PREDICTORS) {
      const allowed = `1 to ${MAX_ORDER} and 1 to ${MAX_PREDICTORS}`;
      throw this.fault(
        offset,
        `the codebook has order ${order} and ${predictors} predictors, not ${allowed}`,
      );
    }
    return { order, predictors, coefficients: this.data.s16Array(8 * order * predictors) };
  }

  private pointer(at: number, size: number, what: string, mayBeNull = false): number {
    const offset = this.data.seek(at).u32();
    if (offset === 0 && !mayBeNull) throw this.fault(at, `the pointer to ${what} is null`);
    if (offset !== 0 && size > 0 && offset + size > this.data.length) {
      const end = hex(this.data.length);
      throw this.fault(at, `${what} needs ${size} bytes at ${hex(offset)}, but the soundfont ends at ${end}`);
    }
    return offset;
  }

  private fault(at: number, message: string): Fault {
    return new Fault('rom-font-damaged', message, this.data.place(at));
  }
}
