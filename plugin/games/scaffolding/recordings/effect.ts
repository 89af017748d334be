import type { SfxOptions } from '../../../config/options/sfx';
import { Fault } from '../../../support/diagnostics';
import { type Decomp, required } from '../decomp';
import { conclude, type Import } from './conclude';
import { readQuietly } from './sample';
import { extensionOf } from './store';

/** The recording of a sound effect, which plays at the speed at which it was made. */
export interface EffectImport extends Import {
  extension: string;
  seconds: number;
}

/** Reads the recording that the `sfx` generator adds. `outputRate` is the most that is kept unasked. */
export async function importEffect(
  decomp: Decomp,
  options: SfxOptions,
  outputRate: number,
): Promise<EffectImport> {
  const file = decomp.inputs.read(options.from);
  const recording = required(await readQuietly(file, decomp.log));
  const { length } = recording.channels[0];
  if (length === 0) throw new Fault('option-invalid', 'the recording is empty', { file: file.path });
  const hasLoop = recording.loops.length > 0;
  if (hasLoop && !options.loop) decomp.say('The file has a loop, which is left out. --loop keeps it.');
  const whole = hasLoop ? undefined : { start: 0 };
  const loop = options.loop ? whole : hasLoop ? false : undefined;
  const found = conclude(decomp, file, recording, { pitched: false, loop, remedy: '' });

  const rate = options.rate ?? (recording.rate > outputRate ? outputRate : undefined);
  // Rules leave a recording that carries its codebook alone unless they say otherwise.
  const reencode = recording.book && (rate || loop !== undefined || options.half) ? true : undefined;
  const plain = extensionOf(file.path);
  return {
    ...found,
    settings: { rate, ...found.settings, reencode },
    extension: options.half && !plain.startsWith('.half') ? `.half${plain}` : plain,
    seconds: length / recording.rate,
  };
}
