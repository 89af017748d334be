import { MIDI_C4 } from '../../../audio/samples/notes';
import { readRecording } from '../../../audio/samples/recording';
import type { SampleOptions } from '../../../config/options/sample';
import { Fault, Log, type SourceFile } from '../../../support/diagnostics';
import { type Decomp, required } from '../decomp';
import { conclude, type Import } from './conclude';
import { frameOption, sampleLoop } from './loop-options';
import { noteOption, roleOf } from './sample-options';
import { extensionOf } from './store';

const REMEDY = 'if that is wrong, give --root-note, or change rootNote and fineTune in audio.yml';

/** Reads a recording that will be stored as it is. Only errors are logged, since encoding it gives the warnings. */
export async function readQuietly(file: SourceFile, log: Log) {
  const quiet = new Log();
  const recording = await readRecording(file, quiet);
  if (!recording) for (const item of quiet.items) log.add(item);
  return recording;
}

/** The recording that the `sample` generator adds, with the rule and the extension that its options come to. */
export async function importSample(
  decomp: Decomp,
  options: SampleOptions,
): Promise<Import & { extension: string }> {
  const { rate, half } = options;
  const pitched = (roleOf(options) ?? 'instrument') === 'instrument';
  const note = noteOption('--root-note', options.rootNote);
  const file = decomp.inputs.read(options.from);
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
