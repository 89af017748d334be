import { alignUp } from '../../../support/binary';
import { Fault, hex, type Place } from '../../../support/diagnostics';
import { SAMPLES_PER_FRAME } from '../../../audio/samples/codec/frames';
import type { CompressedSample } from '../../../audio/samples/model';
import type { TableEntry } from './audio-tables';
import type { FontSample } from './font-reader';
import { MOST_COPIES, MOST_SHARING } from './limits';

const ALIGNMENT = 16;

/** A bank is bare frames: only the fonts that use a sample know its bounds, codebook and loop. */
export interface FoundSample {
  start: number;
  sound: Omit<CompressedSample, 'rate'>;
  /** Every tuning that a font plays it at. */
  tunings: Set<number>;
  /** For a sample that no font uses, the used one whose frames it repeats. */
  copyOf?: FoundSample;
}

export interface Piece {
  start: number;
  /** The frames of a sample, or a run that nothing explains. */
  bytes: Uint8Array;
  sample?: FoundSample;
  /** What follows a sample up to the next piece. */
  padding: Uint8Array;
}

export class BankContents {
  private readonly samples = new Map<string, FoundSample>();
  private total = 0;

  constructor(readonly entry: TableEntry) {}

  holds({ address, size }: FontSample): boolean {
    return size > 0 && address + size <= this.entry.data.length;
  }

  /** The sample that a font's header describes. Headers that agree in everything give the same one. */
  add(header: FontSample, place: Place): FoundSample {
    const { address, size, frameSize, book } = header;
    const { index, data } = this.entry;
    if (!this.holds(header)) {
      const span = `${hex(size)} bytes at ${hex(address)} of samplebank ${index}`;
      const hint = 'if the soundfont names the wrong bank, set "extract.fontBanks" in audio.yml';
      throw new Fault('rom-font-damaged', `a sample needs ${span}, which has ${hex(data.length)}`, place, {
        hint,
      });
    }
    const { start, end, count, state = new Int16Array(16) } = header.loop;
    const key = [address, size, frameSize, start, end, count, state, book.order, book.coefficients].join();
    let sample = this.samples.get(key);
    if (sample) return sample;
    this.total += size;
    if (this.total > MOST_SHARING * data.length) {
      throw new Fault('rom-font-damaged', `too many samples overlap in samplebank ${index}`, place);
    }
    // Every header has a loop. One that plays the whole sample once is what the compiler writes for none.
    const plain = count === 0 && start === 0 && end === Math.floor((size * SAMPLES_PER_FRAME) / frameSize);
    const loop = plain ? undefined : { start, end, count, state };
    sample = {
      start: address,
      sound: { frames: data.seek(address).bytes(size), frameSize, book, loop },
      tunings: new Set(),
    };
    this.samples.set(key, sample);
    return sample;
  }

  used(): FoundSample[] {
    return [...this.samples.values()].sort((a, b) => a.start - b.start);
  }

  /**
   * The whole bank in order. Between the used samples lie copies of `known` ones, and blobs. Sources cannot
   * overlap, so a sample that does comes last, where it moves no other sample and takes no other's name.
   */
  pieces(known: readonly FoundSample[]): Piece[] {
    const bank = this.entry.data.file.bytes;
    const pieces: Piece[] = [];
    let at = 0;
    let copies = 0;
    const paddingAfter = (end: number) => bank.subarray(end, alignUp(end, ALIGNMENT));
    const addSample = (sample: FoundSample) => {
      const { start, sound } = sample;
      const end = start + sound.frames.length;
      pieces.push({ start, bytes: sound.frames, sample, padding: paddingAfter(end) });
      at = alignUp(end, ALIGNMENT);
    };
    const fillTo = (end: number) => {
      const repeats = ({ sound: { frames } }: FoundSample) =>
        frames[0] === bank[at] &&
        at + frames.length <= end &&
        Buffer.compare(frames, bank.subarray(at, at + frames.length)) === 0;
      while (at < end) {
        const copyOf = copies++ < MOST_COPIES ? known.find(repeats) : undefined;
        if (!copyOf) {
          pieces.push({ start: at, bytes: bank.subarray(at, end), padding: new Uint8Array() });
          at = end;
        } else addSample({ ...copyOf, start: at, copyOf });
      }
    };
    const overlapping: Piece[] = [];
    for (const sample of this.used()) {
      fillTo(sample.start);
      const { start, sound } = sample;
      if (start === at) addSample(sample);
      else overlapping.push({ start, bytes: sound.frames, sample, padding: new Uint8Array() });
    }
    fillTo(bank.length);
    return [...pieces, ...overlapping];
  }
}
