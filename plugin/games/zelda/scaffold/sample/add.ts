import type { SampleOptions } from '../../../../config/options/sample';
import { Fault } from '../../../../support/diagnostics';
import { type Decomp, required } from '../../../scaffolding/decomp';
import { checkIdentifier } from '../../../scaffolding/names';
import { importSample } from '../../../scaffolding/recordings/sample';
import { noteOption, roleOf } from '../../../scaffolding/recordings/sample-options';
import { addRecordings, type BankSource, findBank, listBanks, storedAs } from '../banks';
import { tryRecording } from '../font-facts';
import { bankOf, findFont, type FontSource } from '../fonts';
import { fontPitch } from '../pitch';
import { requireExtracted } from '../sources';
import { addToFont } from './font-entry';

function chooseBank(decomp: Decomp, wanted: SampleOptions['bank'], font: FontSource | undefined): BankSource {
  const named = wanted === undefined ? undefined : findBank(decomp, wanted);
  const bank = font ? bankOf(decomp, font) : (named ?? listBanks(decomp).at(-1));
  if (!bank) {
    const hint = '"nx g nx-n64-audio:samplebank NAME" makes one';
    throw new Fault('name-unknown', 'the project has no samplebank', undefined, { hint });
  }
  if (font && named && named.path !== bank.path) {
    const message = `${font.font.name} takes its samples from ${bank.bank.name}, not from ${named.bank.name}`;
    throw new Fault('option-invalid', message, { file: font.path }, { hint: 'leave out --bank' });
  }
  return bank;
}

export async function addSample(decomp: Decomp, options: SampleOptions): Promise<void> {
  const { name, program } = options;
  checkIdentifier(name);
  requireExtracted(decomp);
  const role = roleOf(options);
  const key = noteOption('--key', options.key);
  const font = role && findFont(decomp, String(options.font));
  const bank = chooseBank(decomp, options.bank, font);

  const imported = await importSample(decomp, options);
  const { file, extension, settings, envelope } = imported;
  const added = { name, bytes: file.bytes, extension, settings };
  addRecordings(decomp, bank, [added]);
  required(await tryRecording(decomp, file, storedAs(bank, added), decomp.log));
  decomp.say(`Sample ${name} is in ${bank.bank.name}.`);

  if (!font || !role) return;
  const pitch = fontPitch(imported, decomp.project);
  await addToFont(decomp, font, { sample: name, role, pitch, program, key, envelope });
}
