import { alignUp, ByteWriter } from '../../../support/binary';
import type { ElfRelocation } from '../../../support/elf';
import type { CompressedSample } from '../../../audio/samples/compressed';
import {
  type Drum,
  drumTableLength,
  type Envelope,
  EnvelopeCommand,
  type Instrument,
  instrumentTableLength,
  NO_HIGH_RANGE,
  NO_LOW_RANGE,
  present,
  type Soundfont,
  type TunedSample,
  ZONES,
} from './model';
import { type LoadedSample, lookUp } from './samples';
import type { Tuner } from './tuner';

export const ROW = 16;
const DRUMS_POINTER_AT = 0;
const EFFECTS_POINTER_AT = 4;
const INSTRUMENT_TABLE_AT = 8;
const SAMPLES_PER_FRAME = 16;
/** The engine's codec numbers, by frame size. */
const CODECS = { 9: 0, 5: 3 } as const;

export interface FontImage {
  bytes: Uint8Array;
  /** The size before `PadToSize`. */
  contentSize: number;
  /** Only a sample's place in its bank is left to the linker. Every other pointer is an offset in the font. */
  relocations: ElfRelocation[];
  /** The offset of each structure, by its symbol without the `SF<Index>_`. */
  labels: Map<string, number>;
}

/**
 * Writes a checked font as the games' compiler, IDO, lays out the original's C: the tables of pointers,
 * then samples, envelopes, instruments, drums and effects, most of them padded to a row of 16 bytes.
 */
class FontWriter {
  private readonly out = new ByteWriter(false, 0x4000);
  private readonly relocations: ElfRelocation[] = [];
  private readonly labels = new Map<string, number>();
  private readonly sampleOffsets = new Map<string, number>();
  private readonly bookOffsets = new Map<string, number>();
  private readonly envelopes = new Map<string, { offset: number; release: number }>();

  constructor(
    private readonly font: Soundfont,
    private readonly tuner: Tuner,
  ) {}

  write(samples: Iterable<LoadedSample>, matching: boolean): FontImage {
    const { font, out } = this;
    this.pointerTables();
    for (const sample of samples) this.sample(sample);
    let empty = 0;
    for (const envelope of font.envelopes) {
      if (envelope) this.envelope(envelope);
      else if (matching) this.here(`ENV_EMPTY_${empty++}`).fill(ROW);
    }
    let unused = 0;
    for (const instrument of font.instruments) {
      this.here(instrument.program === undefined ? `INSTR_UNUSED_${unused++}` : `${instrument.name}`);
      this.instrument(instrument);
    }
    if (font.drums.length > 0) this.drums();
    if (font.effects.length > 0) this.effects();
    const contentSize = this.padding();
    return {
      bytes: out.align(ROW).finish(),
      contentSize,
      relocations: this.relocations,
      labels: this.labels,
    };
  }

  /** Gives the next byte a symbol. Nothing links against these, so of two alike the first will do. */
  private here(...labels: string[]): ByteWriter {
    for (const label of labels) if (!this.labels.has(label)) this.labels.set(label, this.out.length);
    return this.out;
  }

  /** They stay zero until what they point at is written. */
  private pointerTables(): void {
    this.here('DRUMS_PTR_LIST_PTR').u32(0);
    this.here('SFX_LIST_PTR').u32(0);
    const length = instrumentTableLength(this.font);
    if (length > 0) this.here('INSTRUMENT_PTR_LIST').fill(4 * length);
    this.out.align(ROW);
  }

  private sample({ declared, bank, sound }: LoadedSample): void {
    const { name, isDD, cached } = declared;
    const at = this.out.length;
    this.sampleOffsets.set(name, at);
    const flags = (CODECS[sound.frameSize] << 4) | (isDD ? 4 : 0) | (cached ? 2 : 0);
    this.here(`${name}_HEADER`).u32((flags << 24) | sound.frames.length);
    this.relocations.push({ offset: at + 4, symbol: `${bank}_${name}_Off`, width: 4 });
    this.out.fill(12);
    this.out.setU32(at + 12, this.book(name, sound));
    this.out.setU32(at + 8, this.out.length);
    this.loop(name, sound);
  }

  /** Samples with the same codebook share one copy. */
  private book(name: string, { book }: CompressedSample): number {
    const { order, predictors, coefficients } = book;
    const { buffer, byteOffset, byteLength } = coefficients;
    const key = `${order} ${Buffer.from(buffer, byteOffset, byteLength).toString('latin1')}`;
    const offset = this.bookOffsets.get(key) ?? this.out.length;
    if (offset === this.out.length) {
      this.bookOffsets.set(key, offset);
      this.here(`${name}_BOOK`, `${name}_BOOK_HEADER`).u32(order).u32(predictors);
      this.here(`${name}_BOOK_DATA`).s16Array(coefficients).align(ROW);
    }
    return offset;
  }

  /** The engine finds the end of every sample in its loop, so one that does not loop has one too. */
  private loop(name: string, { loop, frames, frameSize }: CompressedSample): void {
    // Retail lengths count the byte that pads an odd size, so this is not always the file's own length.
    const length = Math.floor((frames.length * SAMPLES_PER_FRAME) / frameSize);
    const { start = 0, end = length, count = 0 } = loop ?? {};
    const out = this.here(`${name}_LOOP`, ...(count === 0 ? [`${name}_LOOP_HEADER`] : []));
    out.u32(start).u32(end).u32(count);
    if (loop && count !== 0) out.u32(this.font.loopsHaveFrames ? length : 0).s16Array(loop.state);
    else out.u32(0);
  }

  private envelope({ name, release, points }: Envelope): void {
    const out = this.here(name);
    this.envelopes.set(name, { offset: out.length, release });
    for (const { delay, arg } of [...points, { delay: EnvelopeCommand.hang, arg: 0 }]) {
      const takesNoArg = delay <= 0 && delay >= EnvelopeCommand.restart && delay !== EnvelopeCommand.goto;
      out.u16(delay).u16(takesNoArg ? 0 : arg);
    }
    out.align(ROW);
  }

  private tunedSample(use: TunedSample | null | undefined, where?: Parameters<Tuner['bits']>[1]): void {
    if (use) this.out.u32(lookUp(this.sampleOffsets, use.sample)).u32(this.tuner.bits(use, where));
    else this.out.fill(8);
  }

  private instrument(instrument: Instrument): void {
    const { out } = this;
    const envelope = lookUp(this.envelopes, instrument.envelope);
    const {
      program,
      rangeLo = NO_LOW_RANGE,
      rangeHi = NO_HIGH_RANGE,
      release = envelope.release,
    } = instrument;
    if (program !== undefined) out.setU32(INSTRUMENT_TABLE_AT + 4 * program, out.length);
    out.u8(0).u8(rangeLo).u8(rangeHi).u8(release).u32(envelope.offset);
    for (const zone of ZONES) this.tunedSample(instrument[zone], { zone });
  }

  private drum(drum: Drum, table: number[]): void {
    const out = this.here(drum.name);
    const envelope = lookUp(this.envelopes, drum.envelope);
    const { release = envelope.release } = drum;
    for (let note = drum.noteStart; note <= drum.noteEnd; note++) {
      table[note] = out.length;
      out.u8(release).u8(drum.pan).u16(0);
      this.tunedSample(drum, { semitones: note - drum.noteStart });
      out.u32(envelope.offset);
    }
  }

  private drums(): void {
    const table = new Array<number>(drumTableLength(this.font)).fill(0);
    for (const drum of present(this.font.drums)) this.drum(drum, table);
    const out = this.here('DRUMS_PTR_LIST').setU32(DRUMS_POINTER_AT, this.out.length);
    for (const offset of table) out.u32(offset);
    out.align(ROW);
  }

  private effects(): void {
    this.here('SFX_LIST').setU32(EFFECTS_POINTER_AT, this.out.length);
    for (const effect of this.font.effects) this.tunedSample(effect);
  }

  private padding(): number {
    const { matchPadding = [], padToSize = 0 } = this.font;
    const room = alignUp(this.out.length, ROW) - this.out.length;
    if (matchPadding.length > 0) this.here('MATCH_PADDING').bytes(matchPadding.slice(0, room));
    const size = this.out.length;
    if (padToSize > size) {
      // The compiler starts every array on a word, which the original does not allow for when it sizes this one.
      this.out.align(4);
      this.here('MATCH_PADDING_TO_SIZE').fill(padToSize - size);
    }
    return size;
  }
}

export function layOutFont(
  font: Soundfont,
  samples: Iterable<LoadedSample>,
  tuner: Tuner,
  matching: boolean,
): FontImage {
  return new FontWriter(font, tuner).write(samples, matching);
}
