import type { BuiltAudio, BuiltFont, BuiltSequence } from '../../../../audio/player/built-audio';
import { Log, type SourceFile, stillThere } from '../../../../support/diagnostics';
import { linkSection, readObject } from '../../../../support/elf';
import type { Built } from '../../../driver';
import { asZelda, type ZeldaName } from '../../name';
import type { Asset } from '../../pipeline/assets';
import { type AssembledSequence, assembleSequence, type SequenceFacts } from '../../sequences/assemble';

/** A build's objects, each linked when it is first asked for. */
export class ProjectAudio implements BuiltAudio<ZeldaName> {
  readonly game: ZeldaName;
  readonly version: string;
  readonly specs: BuiltAudio['specs'];
  private readonly banks = new Map<string, Uint8Array>();
  private readonly sequences = new Map<string, BuiltSequence>();

  constructor(private readonly built: Built) {
    this.game = asZelda(built.project).game;
    this.version = built.project.version;
    this.specs = built.assets.memory.setups;
  }

  sequence(id: number): BuiltSequence | undefined {
    const asset = this.assetOfEntry(id);
    return asset && this.sequenceOf(asset);
  }

  /** The sequence of a row of the table, through any pointers. */
  assetOfEntry(id: number): Asset<SequenceFacts> | undefined {
    const { entries, sequences } = this.built.assets;
    let entry = entries.at(id);
    for (let hops = 0; entry?.pointer && hops < entries.length; hops++) {
      const target = entry.name;
      entry = entries.find((other) => other.id === target);
    }
    return sequences.find(({ facts }) => facts.name === entry?.name);
  }

  sequenceOf({ source, object, facts }: Asset<SequenceFacts>): BuiltSequence {
    let sequence = this.sequences.get(object);
    if (sequence) return sequence;
    // A build keeps no source maps, and most renders need none.
    let mapped: AssembledSequence | undefined;
    const placeOf = (offset: number) => {
      const { project, reader } = this.built;
      mapped ??= assembleSequence(
        this.read(facts.text ?? source),
        { ...asZelda(project), reader, sourceMap: true },
        new Log(),
      );
      return mapped?.placeOf(offset);
    };
    sequence = { path: source, data: linkSection(this.read(object), '.data'), fonts: facts.fonts, placeOf };
    this.sequences.set(object, sequence);
    return sequence;
  }

  font(index: number): BuiltFont | undefined {
    const { fonts, banks } = this.built.assets;
    const font = fonts.find(({ facts }) => facts.index === index);
    if (!font) return undefined;
    const { bank, bankDD, numInstruments, numDrums, numEffects } = font.facts;
    const objects = [bank, bankDD].map(
      (used) => banks.find(({ facts }) => facts.name === used?.name)?.object,
    );
    const symbols = objects.flatMap((object) => (object ? [readObject(this.read(object))] : []));
    return {
      path: font.source,
      data: linkSection(this.read(font.object), '.rodata', symbols),
      counts: { instruments: numInstruments, drums: numDrums, effects: numEffects },
      bank: (second) => {
        const object = objects[Number(second)];
        return object === undefined ? undefined : this.bank(object);
      },
    };
  }

  private bank(object: string): Uint8Array {
    let bytes = this.banks.get(object);
    if (!bytes) this.banks.set(object, (bytes = linkSection(this.read(object), '.rodata')));
    return bytes;
  }

  private read(path: string): SourceFile {
    return stillThere(this.built.reader.read(path), path);
  }
}
