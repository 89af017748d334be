import type { Project } from '../../../config/project';
import {
  type Diagnostic,
  type FileReader,
  Log,
  type SourceFile,
  sourceFile,
} from '../../../support/diagnostics';
import { type ElfObject, linkSection, readObject } from '../../../support/elf';
import { compileSamplebank } from '../banks/compile';
import type { CompileContext } from '../banks/context';
import { writeSamplebankXml } from '../banks/write';
import { writeCompressed } from '../../../audio/samples/compressed';
import { compileSoundfont } from '../fonts/compile';
import type { FontFacts } from '../fonts/facts';
import { writeSoundfontXml } from '../fonts/write';
import { type AudioTables, NO_BANK } from './audio-tables';
import { firstDifference, type Mismatch, notBuilt } from '../../mismatch';
import type { Plan, PlannedBank, PlannedFont } from './plan';

export interface CheckedXml {
  xml: Uint8Array;
  mismatch?: Mismatch;
  /** Whether other XML, such as another extractor's, builds into the same. */
  isSame(other: Uint8Array): boolean;
}

export interface CheckedFont extends CheckedXml {
  header?: string;
  facts?: FontFacts;
}

/**
 * Writes the XML of banks and fonts, compiles it in memory and compares the result with the ROM. Its samples
 * are the ROM's own frames: that each WAV builds into those is checked apart, since that is the slow part.
 */
export class XmlCheck {
  private readonly built = new Map<string, SourceFile>();
  private readonly banks = new Map<number, ElfObject>();
  private readonly context: CompileContext;
  private readonly outputDir: string;

  /** `folder` is where the sources will be, for the places in messages. */
  constructor(
    { files }: Plan,
    project: Project,
    private readonly folder: string,
  ) {
    this.outputDir = project.outputDir;
    for (const { built, content } of files) {
      const path = `${this.outputDir}/${built}`;
      this.built.set(path, { path, bytes: 'frames' in content ? writeCompressed(content) : content });
    }
    const reader: FileReader = { read: (path) => this.built.get(path), list: () => [] };
    // Without `matching` a build leaves out padding on purpose, which is no fault of the sources.
    this.context = { ...project, matching: true, reader };
  }

  /** Banks come before the fonts that use them. */
  bank({ path, bank, entry }: PlannedBank): CheckedXml {
    const file = sourceFile(`${this.folder}/${path}`, writeSamplebankXml(bank));
    this.built.set(`${this.outputDir}/${path}`, file);
    const compile = (bytes: Uint8Array, log = new Log()) =>
      compileSamplebank({ ...file, bytes }, this.context, log);
    const log = new Log();
    const result = compile(file.bytes, log);
    if (!result) return { xml: file.bytes, mismatch: notBuilt(log), isSame: () => false };

    const object = { path, bytes: result.object };
    this.banks.set(bank.index, readObject(object));
    return {
      xml: file.bytes,
      mismatch: firstDifference(linkSection(object, '.rodata'), entry.data.file.bytes),
      isSame: (other) => sameOutput(result, compile(other)),
    };
  }

  font({ path, font, entry }: PlannedFont): CheckedFont {
    const file = sourceFile(`${this.folder}/${path}`, writeSoundfontXml(font));
    const compile = (bytes: Uint8Array, log = new Log()) =>
      compileSoundfont({ ...file, bytes }, this.context, log);
    const log = new Log();
    const result = compile(file.bytes, log);
    const banks = [result?.facts.bank, result?.facts.bankDD].flatMap(
      (bank) => (bank && this.banks.get(bank.index)) ?? [],
    );
    const linked = result && log.attempt(() => linkSection({ path, bytes: result.object }, '.rodata', banks));
    if (!result || !linked) return { xml: file.bytes, mismatch: notBuilt(log), isSame: () => false };

    const { facts, header } = result;
    const { instruments, drums, effects } = entry.counts;
    const row = [
      facts.bank.tableIndex,
      facts.bankDD?.tableIndex ?? NO_BANK,
      facts.numInstruments,
      facts.numDrums,
      facts.numEffects,
    ];
    const sameRow = row.join() === [entry.bank, entry.secondBank, instruments, drums, effects].join();
    return {
      xml: file.bytes,
      header,
      facts,
      mismatch:
        firstDifference(linked, entry.data.file.bytes) ??
        (sameRow ? undefined : { reason: 'its row in the soundfont table differs' }),
      isSame: (other) => sameOutput(result, compile(other)),
    };
  }
}

function sameOutput<Result extends { object: Uint8Array; facts: object }>(
  ours: Result,
  theirs?: Result,
): boolean {
  const summary = ({ facts }: Result) =>
    JSON.stringify(facts, (key, value) => (key === 'place' ? undefined : value));
  return (
    theirs !== undefined &&
    Buffer.compare(ours.object, theirs.object) === 0 &&
    summary(ours) === summary(theirs)
  );
}

/** A pointer in a table has no source of its own, so it cannot differ from what it points at. */
export function pointerMismatches({
  banks,
  sequences,
}: AudioTables): Pick<Diagnostic, 'message' | 'place'>[] {
  const storage = (index: number) => `${banks[index].medium} ${banks[index].cachePolicy}`;
  return [
    ...banks
      .filter(({ index, target }) => storage(index) !== storage(target))
      .map(({ index, target, place }) => ({
        message: `samplebank ${index} points at ${target}, and will get its medium and cache policy too`,
        place,
      })),
    ...sequences
      .filter(({ fonts, target }) => fonts.join() !== sequences[target].fonts.join())
      .map(({ index, target, place }) => ({
        message: `sequence ${index} points at ${target}, and will get its soundfonts too`,
        place,
      })),
  ];
}
