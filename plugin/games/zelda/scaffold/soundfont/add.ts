import type { SoundfontOptions } from '../../../../config/options/soundfont';
import { plural } from '../../../../support/diagnostics';
import type { FontFacts } from '../../fonts/facts';
import { addRecordings, createBank, findBank, storedAs } from '../banks';
import type { Decomp } from '../../../scaffolding/decomp';
import { adviseSmallerImport, gatherFont } from '../../../scaffolding/soundfont';
import { fontFacts } from '../font-facts';
import { checkFontName, createFont, type FontContent } from '../fonts';
import { judgeFont } from '../memory';
import { starterContent } from '../starter/content';
import { FONT_LIMITS, fontContentOf } from './described';
import { importFolder } from './folder';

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
  const { recordings, ...parts } = await gatherFont<FontContent>(decomp, options, {
    limits: FONT_LIMITS,
    described: (font) => fontContentOf(font, decomp.project),
    folder: (from, files) => importFolder(decomp, from, files),
    starter: () => starterContent(decomp.project.baseNotes),
  });
  addRecordings(decomp, bank, recordings);
  const font = createFont(decomp, name, bank, { ...parts, cachePolicy });
  const added = recordings.map((recording) => storedAs(bank, recording));
  const facts = await fontFacts(decomp, font, added);
  describe(decomp, facts);
  if (!judgeFont(decomp, facts)) adviseSmallerImport(decomp, options);
  return facts;
}
