import type { SoundfontOptions } from '../../../../config/options/soundfont';
import { Fault, plural } from '../../../../support/diagnostics';
import type { FontFacts } from '../../fonts/facts';
import { addRecordings, createBank, findBank, storedAs } from '../banks';
import { type Decomp, required } from '../../../scaffolding/decomp';
import { fontFacts } from '../font-facts';
import { checkFontName, createFont, type FontContent } from '../fonts';
import { starterContent } from '../starter/content';
import { importFolder } from './folder';

function importFile(decomp: Decomp, from: string, presets?: string[]): FontContent {
  const { importSf2 } = require('../../../../import/sf2/sf2') as typeof import('../../../../import/sf2/sf2');
  const options = { presets, baseNotes: decomp.project.baseNotes };
  const font = required(importSf2(decomp.inputs.read(from), options, decomp.log));
  return { ...font, recordings: font.recordings.map(({ name, wav }) => ({ name, bytes: wav })) };
}

async function gatherContent(decomp: Decomp, options: SoundfontOptions): Promise<FontContent> {
  const { from } = options;
  const presets = [options.presets ?? []].flat().map(String);
  const files = from ? decomp.inputs.list(from) : undefined;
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
