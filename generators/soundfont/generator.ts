import type { Tree } from '@nx/devkit';
import { Fault, plural } from '../../plugin/diagnostics';
import type { FontFacts } from '../../plugin/soundfonts/facts';
import { addRecordings, createBank, findBank, storedAs } from '../shared/banks';
import { type Decomp, required } from '../shared/decomp';
import { fontFacts } from '../shared/font-facts';
import { checkFontName, createFont, type FontContent } from '../shared/fonts';
import { listInputFolder, readInput } from '../shared/input';
import { type CommonOptions, runGenerator } from '../shared/run';
import { starterContent } from '../shared/starter/content';
import { importFolder } from './folder';

export interface SoundfontOptions extends CommonOptions {
  name: string;
  from?: string;
  /** Nx passes a lone number as it is, not as a list. */
  presets?: (string | number)[] | number;
  bank?: string | number;
  cachePolicy?: string;
}

function importFile(decomp: Decomp, from: string, presets?: string[]): FontContent {
  const { importSf2 } =
    require('../../plugin/soundfonts/import/sf2') as typeof import('../../plugin/soundfonts/import/sf2');
  const options = { presets, baseNotes: decomp.project.baseNotes };
  const font = required(importSf2(readInput(decomp, from), options, decomp.log));
  return { ...font, recordings: font.recordings.map(({ name, wav }) => ({ name, bytes: wav })) };
}

async function gatherContent(decomp: Decomp, options: SoundfontOptions): Promise<FontContent> {
  const { from } = options;
  const presets = [options.presets ?? []].flat().map(String);
  const files = from ? listInputFolder(decomp, from) : undefined;
  if (from && !files) return importFile(decomp, from, presets.length > 0 ? presets : undefined);
  if (presets.length > 0) throw new Fault('option-invalid', '--presets needs --from to name an SF2 file');
  return from && files ? importFolder(decomp, from, files) : starterContent(decomp.project.baseNotes);
}

function describe(decomp: Decomp, { instruments, drums, effects }: FontFacts): void {
  const macros = (slots: FontFacts['drums']) =>
    slots.filter((slot, i) => slot.name !== slots[i - 1]?.name).map((slot) => slot.macro);
  for (const [noun, slots] of Object.entries({ instrument: instruments, drum: drums, effect: effects })) {
    const names = macros(slots);
    if (names.length > 0) decomp.say(`  ${plural(names.length, noun)}: ${names.join(', ')}`);
  }
}

export async function addSoundfont(decomp: Decomp, options: SoundfontOptions): Promise<FontFacts> {
  const { name, cachePolicy } = options;
  checkFontName(decomp, name);
  const bank =
    options.bank === undefined ? createBank(decomp, `${name}Bank`) : findBank(decomp, options.bank);
  const { recordings, ...parts } = await gatherContent(decomp, options);
  addRecordings(decomp, bank, recordings);
  const font = createFont(decomp, name, bank, { ...parts, cachePolicy });
  const added = recordings.map((recording) => storedAs(bank, recording));
  const facts = await fontFacts(decomp, font, added);
  describe(decomp, facts);
  return facts;
}

export default function soundfontGenerator(tree: Tree, options: SoundfontOptions): Promise<void> {
  return runGenerator(tree, options, async (decomp) => void (await addSoundfont(decomp, options)));
}
