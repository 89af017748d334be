import type { SampleOptions } from '../../../../config/options/sample';
import { Fault, Log, type SourceFile } from '../../../../support/diagnostics';
import type { Recording } from '../../../../audio/samples/model';
import { MIDI_C4, midiNoteName } from '../../../../audio/samples/notes';
import { readRecording } from '../../../../audio/samples/recording';
import type { Pitch } from '../../fonts/model';
import { addRecordings, type BankSource, extensionOf, findBank, listBanks, storedAs } from '../banks';
import { stopOnErrors } from '../catalog';
import { type Decomp, required } from '../../../scaffolding/decomp';
import { tryRecording } from '../font-facts';
import { bankOf, findFont, type FontSource } from '../fonts';
import { checkIdentifier } from '../../../scaffolding/names';
import { asRecorded, findRoot, pitchFor, type Root } from '../../../scaffolding/pitch';
import { requireExtracted } from '../sources';
import { addToFont } from './font-entry';
import { loopOption, noteOption, roleOf } from './options';

const REMEDY = 'if that is wrong, give --root-note, or change rootNote in audio.yml';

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

/** The root note of a recording that names none. */
function measureRoot(decomp: Decomp, file: SourceFile, recording: Recording): Root {
  const root = findRoot(decomp, file.path, recording, REMEDY);
  if (root) return root;
  decomp.log.warn(
    'pitch-unsure',
    'the sound has no pitch, so it counts as C4',
    { file: file.path },
    { hint: REMEDY },
  );
  return { note: MIDI_C4 };
}

/** What the font must say of an instrument's pitch, beyond what its built sample does. */
function instrumentPitch(decomp: Decomp, root: Root): Pitch {
  const { baseNotes } = decomp.project;
  const pitch = pitchFor(root, baseNotes);
  return baseNotes === 'mirrored' ? pitch : { fineTune: pitch.fineTune };
}

export async function addSample(decomp: Decomp, options: SampleOptions): Promise<void> {
  const { name, rate, program } = options;
  checkIdentifier(name);
  requireExtracted(decomp);
  const role = roleOf(options);
  const key = noteOption('--key', options.key);
  const given = noteOption('--root-note', options.rootNote);
  const font = role && findFont(decomp, String(options.font));
  const bank = chooseBank(decomp, options.bank, font);

  const file = decomp.inputs.read(options.from);
  // Encoding it, below, reports its warnings.
  const quiet = new Log();
  const recording = stopOnErrors(decomp, quiet, await readRecording(file, quiet));
  const pitched = role === undefined || role === 'instrument';
  const stated = given ?? recording.baseNote;
  const root =
    stated === undefined && pitched ? measureRoot(decomp, file, recording) : { note: stated ?? MIDI_C4 };

  const loop = loopOption(options);
  const setsRoot = given !== undefined || (stated === undefined && pitched);
  const settings = {
    rate,
    loop,
    rootNote: setsRoot ? midiNoteName(root.note) : undefined,
    // Rules leave a recording that carries its codebook alone unless they say otherwise.
    reencode: recording.book && (rate || loop || options.half) ? true : undefined,
  };
  const plain = extensionOf(file.path);
  const extension = options.half && !plain.startsWith('.half') ? `.half${plain}` : plain;
  const added = { name, bytes: file.bytes, extension, settings };
  addRecordings(decomp, bank, [added]);
  required(await tryRecording(decomp, file, storedAs(bank, added), decomp.log));
  decomp.say(`Sample ${name} is in ${bank.bank.name}.`);

  if (!font || !role) return;
  const pitch = pitched ? instrumentPitch(decomp, root) : asRecorded(recording);
  await addToFont(decomp, font, { sample: name, role, pitch, program, key });
}
