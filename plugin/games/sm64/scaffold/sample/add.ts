import { MIDI_C4, midiToEngine } from '../../../../audio/samples/notes';
import type { SampleOptions } from '../../../../config/options/sample';
import { Fault } from '../../../../support/diagnostics';
import type { Decomp } from '../../../scaffolding/decomp';
import { checkIdentifier } from '../../../scaffolding/names';
import { importSample, type NewSample } from '../../../scaffolding/recordings/sample';
import { noteOption, roleOf } from '../../../scaffolding/recordings/sample-options';
import { type BankSource, findBank, loadBank, standIn, tryRecording } from '../banks';
import { judgeBank } from '../memory';
import { refuseOptions } from '../options';
import { withPitch } from '../pitch';
import { addRecording, findFolder, listFolders, recordingsIn } from '../samples';
import { addEntry, type BankEntry } from './bank-entry';

export interface Addition extends Pick<BankEntry, 'name' | 'role' | 'program' | 'key'> {
  imported: NewSample;
}

function store(decomp: Decomp, folder: string, name: string, imported: NewSample): string {
  const { file, extension, settings, pitch } = imported;
  const sample = addRecording(decomp, folder, {
    name,
    bytes: file.bytes,
    extension,
    settings: withPitch(settings, pitch),
  });
  decomp.say(`Sample ${sample} is in ${folder}.`);
  return sample;
}

const outlineOf = async (decomp: Decomp, source: BankSource) =>
  (await loadBank(decomp, source, { substitute: standIn(false) })).bank;

/** Stores a recording among a bank's samples, and adds it to the bank. Gives the number of its instrument or drum. */
export async function addToBank(
  decomp: Decomp,
  source: BankSource,
  { imported, ...entry }: Addition,
): Promise<number> {
  const bank = await outlineOf(decomp, source);
  const sample = store(decomp, bank.sampleBank, entry.name, imported);
  const slot = addEntry(decomp, source, bank, { ...entry, sample, envelope: imported.envelope });
  await judgeBank(decomp, source, { added: [sample] });
  return slot;
}

async function addAlone(decomp: Decomp, options: SampleOptions): Promise<void> {
  const own = listFolders(decomp).filter((name) => name.includes('custom'));
  if (options.bank === undefined && own.length !== 1) {
    const hint =
      own.length > 0 ? `yours are ${own.join(', ')}` : '"nx g nx-n64-audio:samplebank NAME" makes one';
    throw new Fault(
      'option-invalid',
      'give --font to name a bank, or --bank to name a folder of samples',
      undefined,
      { hint },
    );
  }
  const folder = findFolder(decomp, options.bank ?? own[0]);
  const sample = store(decomp, folder, options.name, await importSample(decomp, options));
  await tryRecording(decomp, recordingsIn(decomp, folder).get(sample) ?? sample, true);
}

export async function addSample(decomp: Decomp, options: SampleOptions): Promise<void> {
  const { name, program } = options;
  checkIdentifier(name);
  refuseOptions(options);
  const role = roleOf(options);
  if (!role) return addAlone(decomp, options);

  const key = noteOption('--key', options.key);
  const source = findBank(decomp, options.font ?? '');
  const folder = options.bank === undefined ? undefined : findFolder(decomp, options.bank);
  const own = folder && (await outlineOf(decomp, source)).sampleBank;
  if (folder !== own) {
    const message = `${source.name} takes its samples from ${own}, not from ${folder}`;
    throw new Fault('option-invalid', message, { file: source.path }, { hint: 'leave out --bank' });
  }
  const imported = await importSample(decomp, options);
  const slot = await addToBank(decomp, source, { name, imported, role, program, key });
  const asRecorded = role === 'effect' ? `, and pitch ${midiToEngine(MIDI_C4)} is its own speed` : '';
  decomp.say(
    role === 'drum'
      ? `${name} is drum ${slot} of ${source.name}. A layer plays it as pitch ${slot}, after "chan_setinstr 127".`
      : `${name} is instrument ${slot} of ${source.name}. "chan_setinstr ${slot}" chooses it${asRecorded}.`,
  );
}
