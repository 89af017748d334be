import { ByteReader } from '../../../support/binary';
import { sourceFile } from '../../../support/diagnostics';
import { linkSection, readObject } from '../../../support/elf';
import { FontReader } from '../../../games/zelda/rom/font-reader';
import { buildTree } from './tree';

/** Builds a tree, which must raise no message, and reads one of its fonts back from the linked bytes. */
export async function builtFont(tree, name) {
  const { diagnostics, outputs } = await buildTree(tree);
  expect(diagnostics).toEqual([]);
  const files = Object.entries(outputs).map(([path, bytes]) => sourceFile(path, bytes));
  const own = (extension) => files.find(({ path }) => path.endsWith(`soundfonts/${name}.${extension}`));
  const banks = files.filter(({ path }) => /samplebanks\/.*\.o$/.test(path)).map(readObject);
  const header = Buffer.from(own('h').bytes).toString();
  const count = (what) => Number(new RegExp(`_NUM_${what} +(\\d+)`).exec(header)[1]);
  const linked = new ByteReader(sourceFile(name, linkSection(own('o'), '.rodata', banks)));
  const counts = { instruments: count('INSTRUMENTS'), drums: count('DRUMS'), effects: count('SFX') };
  return { ...new FontReader(linked).read(counts), header };
}

/** The MIDI note that a sound gives at middle C, if it was recorded at 16 kHz and sounds `recorded`. */
export const soundingNote = ({ tuning }, recorded) => recorded + 12 * Math.log2((tuning * 32000) / 16000);
