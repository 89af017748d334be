import { MIDI_C4 } from '../../../audio/samples/notes';
import { tuningRule } from '../../../audio/samples/readings';
import type { SampleSettings } from '../../../config/project';

/**
 * The rule for a recording that sounds `pitch`. This game's build takes no pitch from the file, so the rule has
 * to state all of it. A drum or an effect has no pitch, and plays at the speed that it was recorded at.
 */
export function withPitch(settings: SampleSettings = {}, pitch?: number): SampleSettings {
  const rest = { ...settings, rootNote: undefined, fineTune: undefined };
  // An effect's file may state a root note, of which the build would then give notice.
  return { ...rest, ...tuningRule(pitch ?? MIDI_C4) };
}
