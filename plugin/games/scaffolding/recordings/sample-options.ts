import type { SampleOptions } from '../../../config/options/sample';
import { Fault } from '../../../support/diagnostics';
import { parseMidiNote } from '../../../audio/samples/notes';

export type Role = 'instrument' | 'drum' | 'effect';

/** What the recording becomes in the font, if there is one. Options that would have no effect are refused. */
export function roleOf({ font, as, program, key, adsr }: SampleOptions): Role | undefined {
  const implied = key === undefined ? 'instrument' : 'drum';
  // An empty answer to the prompt means no font.
  const role = font === undefined || font === '' ? undefined : (as ?? implied);
  const refuse = (message: string) => new Fault('option-invalid', message);
  if (as && !role) throw refuse(`--as ${as} needs --font, to name the font that gets it`);
  if (program !== undefined && role !== 'instrument')
    throw refuse('--program is for an instrument in a --font');
  if (key !== undefined && role !== 'drum') throw refuse('--key is for a drum in a --font');
  if (adsr !== undefined && role !== 'instrument' && role !== 'drum')
    throw refuse('--adsr is for an instrument or a drum in a --font');
  return role;
}

/** The MIDI note that an option gives by name or number. */
export function noteOption(flag: string, value: string | number | undefined): number | undefined {
  if (value === undefined) return undefined;
  const note = parseMidiNote(value);
  if (note !== undefined) return note;
  throw new Fault('option-invalid', `${flag} "${value}" is no MIDI note: give 0 to 127, or a name like F#3`);
}
