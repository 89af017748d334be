import type { Tree } from '@nx/devkit';
import { Fault, Log, type SourceFile } from '../../plugin/diagnostics';
import type { Recording } from '../../plugin/samples/model';
import { MIDI_C4, midiNoteName } from '../../plugin/samples/notes';
import { readRecording } from '../../plugin/samples/recording';
import type { Pitch } from '../../plugin/soundfonts/model';
import { addRecordings, type BankSource, extensionOf, findBank, listBanks, storedAs } from '../shared/banks';
import { stopOnErrors } from '../shared/catalog';
import { type Decomp, required } from '../shared/decomp';
import { tryRecording } from '../shared/font-facts';
import { bankOf, findFont, type FontSource } from '../shared/fonts';
import { readInput } from '../shared/input';
import { checkIdentifier } from '../shared/names';
import { asRecorded, findRoot, pitchFor, type Root } from '../shared/pitch';
import { runGenerator } from '../shared/run';
import { requireExtracted } from '../shared/sources';
import { addToFont } from './font-entry';
import { loopOption, noteOption, roleOf, type SampleOptions } from './options';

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

async function addSample(decomp: Decomp, options: SampleOptions): Promise<void> {
  const { name, rate, program } = options;
  checkIdentifier(name);
  requireExtracted(decomp);
  const role = roleOf(options);
  const key = noteOption('--key', options.key);
  const given = noteOption('--root-note', options.rootNote);
  const font = role && findFont(decomp, String(options.font));
  const bank = chooseBank(decomp, options.bank, font);

  const file = readInput(decomp, options.from);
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

export default function sampleGenerator(tree: Tree, options: SampleOptions): Promise<void> {
  return runGenerator(tree, options, (decomp) => addSample(decomp, options));
}
