import { MIDI_C4, midiNoteName } from '../../../audio/samples/notes';
import type { SampleOptions } from '../../../config/options/sample';
import { chipRecording } from '../../../import/chip/instrument';
import { parseWave } from '../../../import/chip/parse';
import { Fault } from '../../../support/diagnostics';
import type { Import } from './conclude';
import { noteOption } from './sample-options';

const FOR_FILES = {
  from: '--from',
  rate: '--rate',
  loopStart: '--loop-start',
  loopEnd: '--loop-end',
  crossfade: '--crossfade',
} as const;
const [LOWEST_ROOT, HIGHEST_ROOT] = [24, 96];

/** The recording that `sample --wave` makes. Its loop and its pitch are exact, so it needs no rule. */
export function importWave(options: SampleOptions, pitched: boolean): Import & { extension: string } {
  for (const [option, flag] of Object.entries(FOR_FILES)) {
    if ((options[option as keyof typeof FOR_FILES] ?? '') !== '')
      throw new Fault('option-invalid', `${flag} is for a recording, and cannot go with --wave`);
  }
  const root = noteOption('--root-note', options.rootNote) ?? MIDI_C4;
  if (root < LOWEST_ROOT || root > HIGHEST_ROOT) {
    const range = `${midiNoteName(LOWEST_ROOT)} to ${midiNoteName(HIGHEST_ROOT)}`;
    throw new Fault('option-invalid', `a --wave takes a --root-note from ${range}`);
  }
  if (options.as === 'effect') {
    const hint = 'add it as an instrument or a drum, with an --adsr whose sustain is 0';
    throw new Fault('option-invalid', 'a --wave loops, and an effect has no envelope to end it', undefined, {
      hint,
    });
  }
  if (!pitched && options.adsr === undefined) {
    const hint = 'give it a sustain of 0, as in --adsr 0,0.1,0,0.1';
    throw new Fault('option-invalid', 'a --wave loops, so as a drum it needs an --adsr', undefined, { hint });
  }
  const { bytes } = chipRecording(options.name, parseWave(String(options.wave)), root);
  const extension = options.half ? '.half.wav' : '.wav';
  const file = { path: options.name + extension, bytes };
  return { file, extension, settings: {}, pitch: pitched ? root : undefined, fineTuned: false };
}
