import { hex, type Log, plural } from '../../../support/diagnostics';
import { leftoverBytes } from '../banks/buffer-bug';
import type { BankEntry, Samplebank } from '../banks/model';
import type { CompressedSample } from '../../../audio/samples/model';
import { engineToMidi } from '../../../audio/samples/notes';
import type { TableEntry } from './audio-tables';
import type { FoundSample, Piece } from './bank-contents';
import type { AssetNames, BankNames, SampleNames } from './names';
import { choosePitches, type SamplePitches } from './tuning-choice';
import type { TuningSearch } from './tuning-search';

/** Where the XML of every bank and font says that built files are. */
export const BUILT = '$(BUILD_DIR)/assets/audio';

export interface NamedSample extends SamplePitches {
  name: string;
}

export interface BankFile {
  /** The source, below `assets/audio`. */
  path: string;
  /** What it builds into, below the same. */
  built: string;
  names: AssetNames;
  content: CompressedSample | Uint8Array;
}

export interface BankSource {
  bank: Samplebank;
  names: BankNames;
  files: BankFile[];
  samples: Map<FoundSample, NamedSample>;
}

export interface BankInput {
  entry: TableEntry;
  pointers: number[];
  pieces: Piece[];
  given?: BankNames;
  bufferBug: boolean;
}

/** Names a bank's pieces, in order, and decides each sample's rate and base note. */
export function bankSource(input: BankInput, search: TuningSearch, log: Log): BankSource {
  const { entry, pieces, given } = input;
  const { index, medium, cachePolicy } = entry;
  const name = given?.name ?? `SampleBank_${index}`;
  const names: BankNames = { name, fileName: name, ...given, samples: [], blobs: [] };
  const digits = String(pieces.filter(({ sample }) => sample && !sample.copyOf).length).length;
  const samples = new Map<FoundSample, NamedSample>();

  const files = pieces.map(({ start, bytes, sample }): BankFile => {
    if (!sample) {
      const own = `UNACCOUNTED_${hex(start).slice(2)}_${hex(start + bytes.length).slice(2)}`;
      const blob = given?.blobs[names.blobs.length] ?? { name: own, fileName: own };
      names.blobs.push(blob);
      const path = `samples/${name}/${blob.fileName}.bin`;
      return { path, built: path, names: blob, content: bytes };
    }
    const number = names.samples.length;
    const stated: SampleNames = given?.samples[number] ?? {
      name: `SAMPLE_${index}_${number}`,
      fileName: `Sample${String(number).padStart(digits, '0')}`,
    };
    const pitches = choosePitches(sample.tunings, search, stated);
    const { sampleRate, baseNote } = pitches.own;
    names.samples.push({ ...stated, sampleRate, baseNote });
    samples.set(sample, { name: stated.name, ...pitches });
    const stem = `samples/${name}/${stated.fileName}${sample.sound.frameSize === 5 ? '.half' : ''}`;
    const content = { ...sample.sound, rate: sampleRate, baseNote: engineToMidi(baseNote) };
    return { path: `${stem}.wav`, built: `${stem}.aifc`, names: stated, content };
  });

  if (given && given.samples.length !== names.samples.length) {
    const message = `${plural(given.samples.length, 'sample')} named, but the bank has ${names.samples.length}`;
    log.warn('names-count', message, given.place, {
      hint: 'names go to samples in order, so some may be wrong',
    });
  }

  const { bufferBug, paddings } = explainPadding(input);
  const entries = files.map((file, i): BankEntry => ({
    kind: pieces[i].sample ? 'sample' : 'blob',
    name: file.names.name,
    path: `${BUILT}/${file.built}`,
    padding: paddings[i],
  }));
  const pointers = input.pointers.map((pointer) => ({ index: pointer }));
  return { bank: { name, index, medium, cachePolicy, bufferBug, pointers, entries }, names, files, samples };
}

/** The bytes overrule what is said of the buffer bug, and those that it does not explain are spelt out. */
function explainPadding({ pieces, bufferBug: said }: BankInput) {
  const paddings = pieces.map(({ padding }) => (padding.some(Boolean) ? [...padding] : undefined));
  const last = pieces[pieces.length - 1];
  if (!last.sample) return { bufferBug: said, paddings };
  const leftovers = leftoverBytes(pieces.filter(({ sample }) => sample).map(({ bytes }) => bytes));
  const explains = Buffer.compare(leftovers, last.padding) === 0;
  const bufferBug = explains && (said || last.padding.some(Boolean));
  if (bufferBug) paddings[paddings.length - 1] = undefined;
  return { bufferBug, paddings };
}
