import type { BuiltFont } from '../../../audio/player/built-audio';
import type { EnvelopeShape } from '../../../audio/player/envelope-shape';
import { SAMPLES_PER_FRAME } from '../../../audio/samples/codec/frames';
import { sampleSource } from '../../../audio/synth/sample-source';
import type { Source } from '../../../audio/synth/source';
import { ByteReader } from '../../../support/binary';
import { Fault } from '../../../support/diagnostics';
import type { EngineBuild } from './quirks';

export interface Sound {
  source: Source;
  tuning: number;
}

/** How a note swells and fades. */
export interface Contour {
  envelope: EnvelopeShape;
  release: number;
}

export interface Instrument extends Contour {
  font: number;
  program: number;
  soundFor(key: number): Sound | undefined;
}

export interface Drum extends Contour {
  pan: number;
  sound: Sound | undefined;
}

const FRAME_BYTES = 9;

/** A bank of `sound_data.ctl`, without its header, in any byte order and pointer size. Empty slots are `undefined`. */
export class PlayableBank {
  readonly path: string;
  readonly instruments: (Instrument | undefined)[];
  readonly drums: (Drum | undefined)[];
  private readonly data: ByteReader;
  /** The size of a pointer. Every field of the structures below takes this much room. */
  private readonly word: number;
  private readonly sources = new Map<number, Source>();

  constructor(
    private readonly built: BuiltFont,
    private readonly index: number,
    { littleEndian, pointerBytes }: EngineBuild,
  ) {
    this.path = built.path;
    this.data = new ByteReader({ path: built.path, bytes: built.data }, littleEndian);
    this.word = pointerBytes;
    const list = <T>(start: number, length: number, read: (at: number, slot: number) => T) =>
      Array.from({ length }, (_, slot) => {
        const at = this.pointer(start, slot);
        return at === 0 ? undefined : read(at, slot);
      });
    this.instruments = list(this.word, built.counts.instruments, (at, slot) => this.instrument(at, slot));
    this.drums = list(this.pointer(0, 0), built.counts.drums, (at) => this.drum(at));
  }

  private pointer(structure: number, field: number): number {
    const { data, word } = this;
    return data.seek(structure + field * word + (data.littleEndian ? 0 : word - 4)).u32();
  }

  private instrument(at: number, program: number): Instrument {
    const [, rangeLo, rangeHi, release] = this.data.seek(at).bytes(4);
    const [low, middle, high] = [2, 4, 6].map((field) => this.sound(at + field * this.word));
    const soundFor = (key: number) => (key < rangeLo ? low : key > rangeHi ? high : middle);
    return { font: this.index, program, release, envelope: this.envelope(this.pointer(at, 1)), soundFor };
  }

  private drum(at: number): Drum {
    const [release, pan] = this.data.seek(at).bytes(2);
    return { release, pan, sound: this.sound(at + this.word), envelope: this.envelope(this.pointer(at, 3)) };
  }

  /** Envelopes are big-endian on every machine. */
  private envelope(at: number): EnvelopeShape {
    const points = new ByteReader(this.data.file);
    return {
      point: (index) => ({ delay: points.seek(at + 4 * index).s16(), arg: points.s16() }),
      placeOf: () => ({ file: this.path }),
    };
  }

  private sound(at: number): Sound | undefined {
    const sample = this.pointer(at, 0);
    if (sample === 0) return undefined;
    const tuning = this.data.seek(at + this.word).f32();
    const source = this.sources.get(sample) ?? this.source(sample);
    this.sources.set(sample, source);
    return { source, tuning };
  }

  private source(at: number): Source {
    const { data } = this;
    const [address, loopAt, bookAt] = [1, 2, 3].map((field) => this.pointer(at, field));
    const [order, predictors] = [data.seek(bookAt).u32(), data.u32()];
    const book = { order, predictors, coefficients: data.s16Array(8 * order * predictors) };
    const [start, end, count] = [data.seek(loopAt).u32(), data.u32(), data.u32()];
    const loop = count === 0 ? undefined : { start, state: data.skip(4).s16Array(SAMPLES_PER_FRAME) };
    // The engine goes by the end alone, even where that lies in the next sample's bytes.
    const size = Math.ceil(end / SAMPLES_PER_FRAME) * FRAME_BYTES;
    const frames = () => this.frames(address, size);
    return sampleSource({ frameSize: FRAME_BYTES, book, size, end, loop, frames });
  }

  private frames(address: number, size: number): Uint8Array {
    const samples = this.built.bank(false) ?? new Uint8Array();
    if (address + size > samples.length + FRAME_BYTES) {
      const message = `a sample needs bytes ${address} to ${address + size} of samples that have ${samples.length}`;
      throw new Fault('play-sample-damaged', message, { file: this.path });
    }
    const frames = new Uint8Array(size);
    frames.set(samples.subarray(address, address + size));
    return frames;
  }
}
