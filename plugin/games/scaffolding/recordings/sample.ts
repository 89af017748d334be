import { MIDI_C4 } from '../../../audio/samples/notes';
import { readRecording } from '../../../audio/samples/recording';
import type { SampleOptions } from '../../../config/options/sample';
import { parseAdsr } from '../../../import/chip/parse';
import type { EnvelopeShape } from '../../../import/font';
import { Fault, Log, type SourceFile } from '../../../support/diagnostics';
import { type Decomp, required } from '../decomp';
import { conclude, type Import } from './conclude';
import { frameOption, sampleLoop } from './loop-options';
import { noteOption, roleOf } from './sample-options';
import { extensionOf } from './store';
import { importWave } from './wave';

const REMEDY = 'if that is wrong, give --root-note, or change rootNote and fineTune in audio.yml';

/** Reads a recording that will be stored as it is. Only errors are logged, since encoding it gives the warnings. */
export async function readQuietly(file: SourceFile, log: Log) {
  const quiet = new Log();
  const recording = await readRecording(file, quiet);
  if (!recording) for (const item of quiet.items) log.add(item);
  return recording;
}

export interface NewSample extends Import {
  extension: string;
  /** For its entry in the font, in place of the usual one. */
  envelope?: EnvelopeShape;
}

/** The recording that the `sample` generator adds, with the rule and the extension that its options come to. */
export async function importSample(decomp: Decomp, options: SampleOptions): Promise<NewSample> {
  const { from, wave, adsr } = options;
  const pitched = (roleOf(options) ?? 'instrument') === 'instrument';
  const envelope = adsr === undefined ? undefined : parseAdsr(String(adsr));
  if (wave !== undefined) return { ...importWave(options, pitched), envelope };
  // An empty answer to the prompt means no file.
  if (from) return { ...(await importFile(decomp, decomp.inputs.read(from), options, pitched)), envelope };
  throw new Fault('option-invalid', 'give --from with a recording, or --wave with a shape such as square');
}

async function importFile(
  decomp: Decomp,
  file: SourceFile,
  options: SampleOptions,
  pitched: boolean,
): Promise<NewSample> {
  const { rate, half } = options;
  const note = noteOption('--root-note', options.rootNote);
  const recording = required(await readQuietly(file, decomp.log));
  const loop = sampleLoop(options, recording, decomp.log);
  const crossfade = frameOption('--crossfade', options.crossfade, recording);
  if (crossfade && !loop && recording.loops.length === 0) {
    const hint = '--loop-start and --loop-end set one';
    throw new Fault('option-invalid', '--crossfade needs a loop, and the file has none', undefined, { hint });
  }

  const wishes = { pitched, note, loop, remedy: REMEDY };
  let found = conclude(decomp, file, recording, wishes);
  if (pitched && found.pitch === undefined) {
    const message = 'the sound has no pitch, so it counts as C4';
    decomp.log.warn('pitch-unsure', message, { file: file.path }, { hint: REMEDY });
    const settings = { loop: found.settings.loop, rootNote: 'C4' };
    found = { file, settings, pitch: MIDI_C4, fineTuned: false };
  }
  // Rules leave a recording that carries its codebook alone unless they say otherwise.
  const reencode = recording.book && (rate || loop || crossfade || half) ? true : undefined;
  const plain = extensionOf(file.path);
  return {
    ...found,
    settings: { rate, ...found.settings, crossfade, reencode },
    extension: half && !plain.startsWith('.half') ? `.half${plain}` : plain,
  };
}
