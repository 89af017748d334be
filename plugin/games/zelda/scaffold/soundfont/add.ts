import type { SoundfontOptions } from '../../../../config/options/soundfont';
import { Fault, Log, plural } from '../../../../support/diagnostics';
import { notesOf } from '../../../../import/sf2/selection';
import type { FontFacts } from '../../fonts/facts';
import { addRecordings, createBank, findBank, storedAs } from '../banks';
import { type Decomp, required } from '../../../scaffolding/decomp';
import { fontFacts } from '../font-facts';
import { checkFontName, createFont, type FontContent } from '../fonts';
import { judgeFont } from '../memory';
import { starterContent } from '../starter/content';
import { FONT_LIMITS, fontContentOf } from './described';
import { importFolder } from './folder';

const listOf = (values: SoundfontOptions['presets' | 'song']) => [values ?? []].flat().map(String);

function importFile(decomp: Decomp, from: string, { presets, drums, song }: SoundfontOptions): FontContent {
  const { importSf2 } = require('../../../../import/sf2/sf2') as typeof import('../../../../import/sf2/sf2');
  const readers = () => require('../../../../import/readers') as typeof import('../../../../import/readers');
  // What a song loses on its own way in is for the generator that imports it to say.
  const played =
    song === undefined ? undefined : notesOf(readers().readSong(decomp.inputs.read(song), new Log()));
  const options = { presets: listOf(presets), drums: listOf(drums), played, limits: FONT_LIMITS };
  const font = required(importSf2(decomp.inputs.read(from), options, decomp.log));
  return fontContentOf(font, decomp.project);
}

async function gatherContent(decomp: Decomp, options: SoundfontOptions): Promise<FontContent> {
  const { from } = options;
  const files = from ? decomp.inputs.list(from) : undefined;
  if (from && !files) return importFile(decomp, from, options);
  const misplaced = (['presets', 'drums', 'song'] as const).find((name) => listOf(options[name]).length > 0);
  if (misplaced) throw new Fault('option-invalid', `--${misplaced} needs --from to name an SF2 file`);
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
  if (!judgeFont(decomp, facts) && options.from && !decomp.inputs.list(options.from))
    decomp.say('To take less from the SF2, name fewer --presets or --drums, or give --song a MIDI file.');
  return facts;
}
