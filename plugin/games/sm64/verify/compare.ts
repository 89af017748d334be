import { posix } from 'node:path';
import type { Project } from '../../../config/project';
import { ByteReader } from '../../../support/binary';
import { Fault, type FileReader } from '../../../support/diagnostics';
import { findDifference } from '../../differences';
import type { Comparison, Difference } from '../../extractor';
import type { Assets } from '../../pipeline/assets';
import { LINKED, sm64Assets } from '../pipeline/assets';
import type { Rom } from '../rom/open-rom';
import { type LinkedSound, readBankTables, readSequenceRows } from '../rom/tables';
import { compareBanks, compareSamples } from './banks';
import { inRom } from './place';
import { compareSequences } from './sequences';

function readBuilt({ outputDir }: Project, reader: FileReader, hasHeaders: boolean): LinkedSound {
  const open = (name: keyof typeof LINKED) => {
    const path = `${outputDir}/${LINKED[name]}`;
    return new ByteReader(reader.read(path) ?? { path, bytes: new Uint8Array() });
  };
  return {
    ctl: open('ctl'),
    tbl: open('tbl'),
    sequences: open('sequences'),
    bankSets: open('bankSets'),
    headers: hasHeaders
      ? { ctl: open('ctlHeader'), tbl: open('tblHeader'), sequences: open('sequencesHeader') }
      : undefined,
  };
}

/** Whatever is left when each asset matches: a table's own bytes, or padding. */
function compareFiles(built: LinkedSound, original: LinkedSound): Difference[] {
  const filesOf = ({ ctl, tbl, sequences, bankSets, headers }: LinkedSound) => [
    ...[ctl, tbl, sequences, bankSets],
    ...Object.values(headers ?? {}),
  ];
  const theirs = filesOf(original);
  return filesOf(built).flatMap(({ file }, i) => {
    // The ROM does not tell where most of these end.
    const isBounded = theirs[i] === original.ctl || theirs[i] === original.tbl;
    const { bytes } = theirs[i].file;
    const found = findDifference(file.bytes, isBounded ? bytes : bytes.subarray(0, file.bytes.length));
    if (!found) return [];
    const message = `${posix.basename(file.path)} differs from the ROM's in its table or its padding, ${found.words}`;
    return { message, place: { file: file.path }, related: inRom(theirs[i], found.offset) };
  });
}

export function compareWithRom(rom: Rom, project: Project, assets: Assets, reader: FileReader): Comparison {
  if (project.endian !== 'big' || project.pointerBits !== 32) {
    const message =
      "a port's tables are laid out for another machine, so they cannot be compared with a ROM's";
    throw new Fault(
      'usage',
      message,
      { file: project.configPath },
      { hint: 'take out "endian" and "pointerBits" for the comparison' },
    );
  }
  const own = sm64Assets(assets);
  const original = rom.sound();
  const built = readBuilt(project, reader, original.headers !== undefined);
  const tables = { built: readBankTables(built), original: readBankTables(original) };
  const sources = new Map(assets.samples.map(({ object, source }) => [object, source]));
  const samples = compareSamples(own, tables, sources);
  const differences = [
    ...samples.differences,
    ...compareBanks(own, tables, samples.addresses),
    ...compareSequences(own, readSequenceRows(original), project, reader),
  ];
  return {
    counts: {
      sample: own.sampleBanks.reduce((sum, bank) => sum + bank.samples.length, 0),
      bank: own.banks.length,
      sequence: own.sequences.length,
    },
    differences: differences.length > 0 ? differences : compareFiles(built, original),
  };
}
