import type { SfxOptions } from '../../../../config/options/sfx';
import { decodeText, Fault, hex } from '../../../../support/diagnostics';
import { type Decomp, required } from '../../../scaffolding/decomp';
import { checkIdentifier, constantCase } from '../../../scaffolding/names';
import { importEffect } from '../../../scaffolding/recordings/effect';
import { slotMacro } from '../../fonts/header';
import { OUTPUT_RATE } from '../../fonts/tuning';
import { EFFECT_BANKS, effectIds, effectNumber, tableOf } from '../../sequences/effect-banks';
import { addRecordings, storedAs } from '../banks';
import { tryRecording } from '../font-facts';
import { bankOf, type FontSource, listFonts } from '../fonts';
import { fontPitch } from '../pitch';
import { addToFont } from '../sample/font-entry';
import { listSequences, type SequenceSource } from '../sequence-sources';
import { makeEditable, requireExtracted } from '../sources';
import { addRow, chooseBank, noEffectTables, type OpenBank } from './bank';
import { labelsOf, withEffect } from './script';

/** What most of the games' effects have. */
const USUAL_PRIORITY = 0x30;
/** The most ticks of a note, at the 96 a second of sequence 0. */
const LONGEST_SECONDS = Math.floor(0x7ffe / 96);

function effectsSequence(decomp: Decomp, bank: OpenBank): SequenceSource {
  const table = `/${tableOf(bank)}`;
  const found = listSequences(decomp).find(({ headers }) =>
    headers.some((name) => `/${name}`.endsWith(table)),
  );
  if (found) return found;
  throw noEffectTables(`no sequence here includes ${tableOf(bank)}`);
}

/** Sequence 0 starts on the last of its fonts, and the enemies' channels switch to the one before. */
function fontOf(decomp: Decomp, { headers, path }: SequenceSource, bank: OpenBank): FontSource {
  const fonts = listFonts(decomp);
  const own = headers.flatMap((header) => fonts.find((font) => font.header === header) ?? []);
  const font = own.at(bank.name === 'enemy' ? -2 : -1);
  if (font) return font;
  throw new Fault('sfx-unavailable', `this sequence has no font for the ${bank.name} bank`, { file: path });
}

function checkNames(decomp: Decomp, { path }: SequenceSource, id: string, labels: string[]): void {
  if (EFFECT_BANKS.some((bank) => effectIds(bank, decomp).includes(id)))
    throw new Fault('name-taken', `the game has a sound effect ${id} already`);
  const words = new Set(decodeText(decomp.read(path).bytes).split(/\W+/));
  const taken = labels.find((label) => words.has(label));
  if (taken) throw new Fault('name-taken', `the label ${taken} is taken`, { file: path });
}

export async function addSfx(decomp: Decomp, options: SfxOptions): Promise<void> {
  const { name, volume = 100, priority = USUAL_PRIORITY, loop: loops = false } = options;
  checkIdentifier(name);
  const bank = chooseBank(decomp, options.bank);
  requireExtracted(decomp);
  const sequence = effectsSequence(decomp, bank);
  const font = fontOf(decomp, sequence, bank);
  const id = `${bank.prefix}_${constantCase(name)}`;
  const suffix = id.replace('NA_SE_', '');
  checkNames(decomp, sequence, id, Object.values(labelsOf(suffix)));

  const imported = await importEffect(decomp, options, OUTPUT_RATE);
  const { file, extension, settings, seconds } = imported;
  if (seconds > LONGEST_SECONDS && !loops) {
    const message = `the recording lasts ${Math.round(seconds)} s, and an effect is cut after ${LONGEST_SECONDS}`;
    throw new Fault(
      'option-invalid',
      message,
      { file: file.path },
      { hint: '"nx g nx-n64-audio:stream" adds music' },
    );
  }
  const samples = bankOf(decomp, font);
  const added = { name, bytes: file.bytes, extension, settings };
  addRecordings(decomp, samples, [added]);
  required(await tryRecording(decomp, file, storedAs(samples, added), decomp.log));
  await addToFont(decomp, font, { sample: name, role: 'effect', pitch: fontPitch(imported, decomp.project) });

  makeEditable(decomp, 'sequences', sequence);
  const script = { id, suffix, macro: slotMacro(font.font.index, constantCase(name)), volume, loops };
  decomp.edit(sequence.path, (text) => {
    const changed = withEffect(text, script);
    if (changed === undefined)
      throw new Fault('not-registered', 'there is no .endseq', { file: sequence.path });
    return changed;
  });
  addRow(decomp, bank, labelsOf(suffix).channel, id, priority);

  decomp.say(`${id} is ${hex(effectNumber(bank.number, bank.next))}, in the ${bank.name} bank.`);
  if (loops) decomp.say(`It repeats: play ${id} - SFX_FLAG in each frame for as long as it should sound.`);
  decomp.say(`To hear it: npx nx run audio:render --sfx ${id} --out ${name}.wav`);
}
