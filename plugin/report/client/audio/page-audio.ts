import type { BuiltAudio, BuiltFont, BuiltSequence } from '../../../audio/player/built-audio';
import type { BytesChunk, FontItem, Item, SequenceItem } from '../../model';
import type { Catalog } from '../catalog';
import { bytesOf, loadChunk } from '../chunks';

/** The player cannot wait for a file, so it is stopped with this and started again after a `prepare`. */
export class NotLoaded extends Error {}

/** Shared among builds, since most of them leave the banks as they are. */
const decoded = new WeakMap<BytesChunk, Uint8Array>();

/** The built bytes of one report, for the player. It keeps them when a later build removes their files. */
export class PageAudio implements BuiltAudio {
  readonly game: string;
  readonly version: string;
  readonly specs: BuiltAudio['specs'];
  private readonly loaded = new Map<Item, Uint8Array>();
  private readonly missed = new Set<Item>();

  constructor(readonly catalog: Catalog) {
    this.game = catalog.report.game;
    this.version = catalog.report.version;
    this.specs = catalog.report.specs;
  }

  /** Loads fonts with their banks, a sequence if one is given, and whatever else the player has asked for. */
  async prepare(fonts: FontItem[], sequence?: SequenceItem): Promise<void> {
    const banks = fonts.flatMap((font) => this.catalog.banksOf(font));
    const load = async (item: Item) => {
      const chunk = await loadChunk<BytesChunk>(item.chunk);
      const bytes = decoded.get(chunk) ?? bytesOf(chunk.data);
      decoded.set(chunk, bytes);
      this.loaded.set(item, bytes);
    };
    await Promise.all([sequence ?? [], fonts, banks, [...this.missed]].flat().map(load));
  }

  sequenceOf(item: SequenceItem): BuiltSequence {
    return { path: item.source, data: this.dataOf(item), fonts: item.fonts };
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
      return found && this.dataOf(found);
    };
    return { path: item.source, data: this.dataOf(item), counts: item.counts, bank };
  }

  private dataOf(item: Item): Uint8Array {
    const bytes = this.loaded.get(item);
    if (bytes) return bytes;
    this.missed.add(item);
    throw new NotLoaded();
  }
}
