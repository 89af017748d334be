import { createHash } from 'node:crypto';
import { formatDiagnostics } from '../../../support/diagnostics';
import { linkSection, readObject } from '../../../support/elf';
import { build } from '../../../build/build';
import { Folder } from '../../../build/testing/folder';
import { layoutFiles, packRom, packSegments } from '../../../games/zelda/rom/testing/pack';

/** Builds a decomp, and gives its audio as the rows of the game's three tables. */
export async function buildRows(root, version) {
  const { ok, diagnostics, assets, reader } = await build(root, { version });
  if (!ok) throw new Error(formatDiagnostics(diagnostics));
  const objects = assets.banks.map(({ object }) => readObject(reader.read(object)));
  const link = ({ object }, section) => linkSection(reader.read(object), section, objects);

  const banks = [];
  for (const bank of assets.banks) {
    const { index, medium, cachePolicy, pointers } = bank.facts;
    banks[index] = { medium, cachePolicy, bytes: link(bank, '.rodata') };
    for (const pointer of pointers) banks[pointer.index] = { medium, cachePolicy, pointer: index };
  }
  const fonts = [];
  for (const font of assets.fonts) {
    const { index, medium, cachePolicy, bank, bankDD, numInstruments, numDrums, numEffects } = font.facts;
    const counts = { instruments: numInstruments, drums: numDrums, effects: numEffects };
    const place = { bank: bank.tableIndex, secondBank: bankDD?.tableIndex };
    fonts[index] = { medium, cachePolicy, ...place, counts, bytes: link(font, '.rodata') };
  }
  const sequences = assets.entries.map(({ name, pointer, medium, cachePolicy }) => {
    const target = assets.entries.findIndex((entry) => (pointer ? entry.id : entry.name) === name);
    const sequence = assets.sequences.find(({ facts }) => facts.name === assets.entries[target].name);
    const content = pointer ? { pointer: target } : { bytes: link(sequence, '.data') };
    return { medium, cachePolicy, fonts: sequence.facts.fonts, ...content };
  });
  return { banks, fonts, sequences };
}

/** A decomp with no audio of its own, and a ROM of `rows` to extract it from. */
export function bareDecomp(rows, { game = 'oot', version = 'ntsc-1.0', config = '' } = {}) {
  const folder = new Folder();
  const baseroms = `baseroms/${version}`;
  for (const [path, text] of Object.entries(layoutFiles(baseroms))) folder.write(path, text);
  folder.write(`${baseroms}/baserom.z64`, packRom(packSegments(rows)));
  folder.write('assets/audio/audio.yml', `game: ${game}\nversion: ${version}\n${config}`);
  const table = rows.sequences.map(({ pointer, medium, cachePolicy }, i) => {
    const head =
      pointer === undefined ? `DEFINE_SEQUENCE(Sequence_${i}` : `DEFINE_SEQUENCE_PTR(SEQ_ID_${pointer}`;
    return `${head}, SEQ_ID_${i}, ${medium ?? 'MEDIUM_CART'}, ${cachePolicy ?? 'CACHE_LOAD_TEMPORARY'}, 0)\n`;
  });
  folder.write('include/tables/sequence_table.h', table.join(''));
  return folder;
}

/** The segments as text, so that a failed comparison is short and says which differs. */
export function digest(rows) {
  return Object.entries(packSegments(rows)).map(
    ([name, bytes]) => `${name} ${createHash('md5').update(bytes).digest('hex')}`,
  );
}
