import type { BuiltAudio, BuiltFont, BuiltSequence } from '../../../../audio/player/built-audio';
import { Log, type SourceFile, stillThere } from '../../../../support/diagnostics';
import type { Built } from '../../../driver';
import { retailEngine } from '../../budgets/retail';
import { LINKED, type PlacedSequence, type Sm64Assets, sm64Assets, type Span } from '../../pipeline/assets';
import { textOf } from '../../pipeline/song-steps';
import type { AssembledSequence } from '../../sequences/assemble';
import { isShindou } from '../../versions';
import type { Session } from '../setup';

const BANK_HEADER_SIZE = 16;

/** The later engines' reverbs are not read, so those of us stand in for them. */
function sessionsOf({ engine }: Sm64Assets, { endian, pointerBits }: Built['project']): Session[] {
  const { release, fork, stereoEffects, betterReverb, layers } = engine;
  const machine = { littleEndian: endian === 'little', pointerBytes: pointerBits / 8 };
  const build = { release, fork, stereoEffects, betterReverb, layers, ...machine };
  const standIns = retailEngine('us').presets;
  return engine.presets.map(({ rate, voices, volume, reverb }, i) => {
    return { rate, voices, volume, reverb: reverb ?? (standIns[i] ?? standIns[0]).reverb, build };
  });
}

/** The linked files of a build, each read when it is first asked for. */
export class ProjectAudio implements BuiltAudio {
  readonly game: string;
  readonly version: string;
  readonly specs: Session[];
  readonly assets: Sm64Assets;
  private readonly linked = new Map<string, Uint8Array>();

  constructor(private readonly built: Built) {
    this.game = built.project.game;
    this.version = built.project.version;
    this.assets = sm64Assets(built.assets);
    this.specs = sessionsOf(this.assets, built.project);
  }

  sequence(id: number): BuiltSequence | undefined {
    const placed = this.assets.sequences.find(({ index }) => index === id);
    return placed && this.sequenceOf(placed);
  }

  sequenceOf({ source, object, banks }: PlacedSequence): BuiltSequence {
    const sequence = { path: source, data: this.read(object).bytes, fonts: banks };
    if (source === object) return sequence;
    const text = source.endsWith('.s') ? source : textOf(object);
    // A build keeps no source maps, and most renders need none.
    let mapped: AssembledSequence | undefined;
    const placeOf = (offset: number) => {
      const { project, reader } = this.built;
      const { assembleSequence } =
        require('../../sequences/assemble') as typeof import('../../sequences/assemble');
      const options = { ...project, version: this.assets.engine.release, reader, sourceMap: true };
      mapped ??= assembleSequence(this.read(text), options, new Log());
      return mapped?.placeOf(offset);
    };
    return { ...sequence, placeOf };
  }

  font(index: number): BuiltFont | undefined {
    const placed = this.assets.banks.at(index);
    if (!placed) return undefined;
    const { source, bank, sampleBank } = placed;
    return {
      path: source,
      data: this.part(LINKED.ctl, placed).subarray(
        isShindou(this.assets.engine.release) ? 0 : BANK_HEADER_SIZE,
      ),
      counts: { instruments: bank.slots.length, drums: bank.drums.length, effects: 0 },
      bank: () => this.samples(sampleBank),
    };
  }

  /** The bytes of a folder of samples. */
  samples(index: number): Uint8Array {
    return this.part(LINKED.tbl, this.assets.sampleBanks[index]);
  }

  private part(name: string, { offset, size }: Span): Uint8Array {
    const bytes = this.linked.get(name) ?? this.read(`${this.built.project.outputDir}/${name}`).bytes;
    this.linked.set(name, bytes);
    return bytes.subarray(offset, offset + size);
  }

  private read(path: string): SourceFile {
    return stillThere(this.built.reader.read(path), path);
  }
}
