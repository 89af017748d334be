import type { Codebook } from '../../../../audio/samples/codec/codebook';
import { type CompressedSample, readCompressed } from '../../../../audio/samples/compressed';
import { outputName } from '../../../../audio/samples/names';
import { readRecording } from '../../../../audio/samples/recording';
import { alignUp } from '../../../../support/binary';
import { Log } from '../../../../support/diagnostics';
import type { Decomp } from '../../../scaffolding/decomp';
import { resolvePath } from '../../banks/context';
import type { BankEntry } from '../../banks/model';
import type { FontSample } from '../../rom/font-reader';
import { type BankSource, listBanks } from '../catalog';
import { tryRecording } from '../font-facts';
import { listSources, type Source } from '../sources';

export interface GameSample {
  bank: BankSource;
  entry: BankEntry;
  /** As it is built. */
  sound: CompressedSample;
}

type Listed = Omit<GameSample, 'sound'>;

/** Two predictors tell recordings apart, and are the same whatever size a book is said to have. */
const fingerprint = ({ coefficients }: Codebook) => coefficients.subarray(0, 32).join();

/**
 * Finds the samples that an archive's bank expects in the game. An address is right only for the unchanged
 * game, so a sample is known by its codebook and size, and the address decides among equals.
 */
export class GameSamples {
  private readonly banks: BankSource[];
  private readonly sources = new Map<string, Source>();
  private readonly built = new Map<BankEntry, CompressedSample | undefined>();
  private byBook: Map<string, Listed[]> | undefined;

  constructor(private readonly decomp: Decomp) {
    this.banks = listBanks(decomp);
    for (const source of listSources(decomp, 'samples', /./)) {
      const output = outputName(source.relative) ?? source.relative;
      this.sources.set(`${decomp.project.outputDir}/samples/${output}`, source);
    }
  }

  /** `samplebank` is the row of the table that the archive names. */
  async find(header: FontSample, samplebank: number): Promise<GameSample | undefined> {
    const equals: GameSample[] = [];
    for (const { bank, entry } of (await this.index()).get(fingerprint(header.book)) ?? []) {
      const sound = await this.build(entry);
      const fits = sound?.frameSize === header.frameSize && sound.frames.length === alignUp(header.size, 2);
      if (fits) equals.push({ bank, entry, sound });
    }
    const named = equals.filter(({ bank: { bank } }) =>
      [bank, ...bank.pointers].some(({ index }) => index === samplebank),
    );
    if (equals.every(({ sound }) => Buffer.compare(sound.frames, equals[0].sound.frames) === 0)) {
      return named[0] ?? equals[0];
    }
    for (const sample of named) if ((await this.offsetOf(sample)) === header.address) return sample;
    return undefined;
  }

  /** An extracted recording holds its codebook, so none needs encoding to be listed. */
  private async index() {
    if (this.byBook) return this.byBook;
    const byBook = new Map<string, Listed[]>();
    for (const bank of this.banks) {
      for (const entry of bank.bank.entries) {
        const source = entry.kind === 'sample' && this.sourceOf(entry);
        const recording = source && (await readRecording(this.decomp.read(source.path), new Log()));
        const book = recording && (recording.compressed?.book ?? recording.book);
        if (book) byBook.set(fingerprint(book), [...(byBook.get(fingerprint(book)) ?? []), { bank, entry }]);
      }
    }
    return (this.byBook = byBook);
  }

  private sourceOf({ path }: BankEntry): Source | undefined {
    return this.sources.get(resolvePath(path, this.decomp.project.buildDir));
  }

  private async build(entry: BankEntry): Promise<CompressedSample | undefined> {
    const source = this.sourceOf(entry);
    if (source && !this.built.has(entry)) {
      const { path, relative } = source;
      const bytes = await tryRecording(this.decomp, this.decomp.read(path), relative, new Log());
      this.built.set(entry, bytes && readCompressed({ path, bytes }));
    }
    return this.built.get(entry);
  }

  private async offsetOf({ bank: { bank }, entry }: GameSample): Promise<number> {
    let offset = 0;
    for (const earlier of bank.entries.slice(0, bank.entries.indexOf(entry))) {
      const source = this.sourceOf(earlier);
      const isBlob = source && earlier.kind === 'blob';
      const bytes = isBlob ? this.decomp.read(source.path).bytes : (await this.build(earlier))?.frames;
      offset = alignUp(offset + (bytes?.length ?? 0), 16);
    }
    return offset;
  }
}
