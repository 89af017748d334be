import type { BuiltAudio, BuiltFont, BuiltSequence } from '../../../player/built-audio';
import type { BytesChunk, Item, SequenceItem } from '../../model';
import type { Catalog } from '../catalog';
import { bytesOf, loadChunk, loadedChunk } from '../chunks';

/** The player cannot wait for a file, so it is stopped with this and started again once the chunk is in. */
export class MissingChunk extends Error {
  constructor(readonly chunk: string) {
    super(`the chunk ${chunk} is not loaded`);
  }
}

const decoded = new WeakMap<BytesChunk, Uint8Array>();

function dataOf(item: Item): Uint8Array {
  const chunk = loadedChunk<BytesChunk>(item.chunk);
  if (!chunk) throw new MissingChunk(item.chunk);
  let bytes = decoded.get(chunk);
  if (!bytes) decoded.set(chunk, (bytes = bytesOf(chunk.data)));
  return bytes;
}

/** The built bytes of a report, for the player. */
export class PageAudio implements BuiltAudio {
  readonly game: BuiltAudio['game'];

  constructor(private readonly catalog: Catalog) {
    this.game = catalog.report.game;
  }

  /** Loads all that a sequence needs, other than the sequences that it starts. */
  async prepare(sequence: SequenceItem): Promise<void> {
    const fonts = this.catalog.fontsOf(sequence);
    const banks = fonts.flatMap((font) => this.catalog.banksOf(font));
    await Promise.all([sequence, ...fonts, ...banks].map(({ chunk }) => loadChunk(chunk)));
  }

  sequenceOf(item: SequenceItem): BuiltSequence {
    return { path: item.source, data: dataOf(item), fonts: item.fonts };
  }

  sequence(id: number): BuiltSequence | undefined {
    const item = this.catalog.sequences.find(({ rows }) => rows.some(({ number }) => number === id));
    return item && this.sequenceOf(item);
  }

  font(index: number): BuiltFont | undefined {
    const item = this.catalog.fonts.find((font) => font.index === index);
    if (!item) return undefined;
    const bank = (second: boolean) => {
      const found = this.catalog.banks.find(({ id }) => id === item.banks[Number(second)]);
      return found && dataOf(found);
    };
    return { path: item.source, data: dataOf(item), counts: item.counts, bank };
  }
}
