import { isDeepStrictEqual } from 'node:util';
import { midiToEngine } from '../../../../audio/samples/notes';
import type { Decomp } from '../../../scaffolding/decomp';
import type { NewRecording } from '../../../scaffolding/recordings/store';
import { RING } from '../../../scaffolding/starter/band';
import { DRUMS_KEY } from '../../banks/format';
import type { BankSource } from '../banks';
import { formatJson } from '../json-edit';
import { addRecording } from '../samples';
import {
  bandContour,
  type Contour,
  drumJson,
  instrumentJson,
  MIDDLE,
  type SoundJson,
  type Splits,
  unusedName,
  useSilence,
} from '../voices';

/** What a new bank holds. Its sounds name its recordings. */
export interface BankContent {
  recordings: NewRecording[];
  instruments: { name: string; program: number; contour: Contour; splits: Splits }[];
  /** Each on one MIDI key. */
  drums: { key: number; contour: Contour; pan: number; sound: SoundJson }[];
}

/** Writes a bank and its recordings. Gives the names of those in their folder. */
export function createBank(
  decomp: Decomp,
  source: BankSource,
  folder: string,
  content: BankContent,
): string[] {
  const stored = new Map(content.recordings.map((item) => [item.name, addRecording(decomp, folder, item)]));
  const nameOf = (sample: string) => stored.get(sample) ?? sample;
  const renamed = (sound: SoundJson) =>
    typeof sound === 'string' ? nameOf(sound) : { ...sound, sample: nameOf(sound.sample) };

  const envelopes = new Map<string, Contour['points']>();
  const envelopeFor = ({ name, points }: Contour) => {
    const same = [...envelopes].find(([, other]) => isDeepStrictEqual(other, points));
    const key = same?.[0] ?? unusedName(name, [...envelopes.keys()]);
    envelopes.set(key, points);
    return key;
  };

  const instruments = new Map<string, unknown>();
  const slots: string[] = [];
  for (const { name, program, contour, splits } of content.instruments) {
    slots[program] = unusedName(name.toLowerCase(), [DRUMS_KEY, ...instruments.keys()]);
    const own = splits.map(({ sound, high }) => ({ sound: renamed(sound), high }));
    instruments.set(slots[program], instrumentJson(own, envelopeFor(contour), contour));
  }

  const kit: BankContent['drums'] = [];
  for (const drum of content.drums) kit[midiToEngine(drum.key)] = { ...drum, sound: renamed(drum.sound) };
  const drums = Array.from(kit, (drum) => {
    const { sound, pan, contour } = drum ?? {
      sound: useSilence(decomp, folder),
      pan: MIDDLE,
      contour: bandContour(RING),
    };
    return drumJson(sound, pan, envelopeFor(contour), contour);
  });
  if (drums.length > 0) instruments.set(DRUMS_KEY, drums);

  const json = {
    sample_bank: folder,
    envelopes: Object.fromEntries(envelopes),
    instruments: Object.fromEntries(instruments),
    instrument_list: Array.from(slots, (name) => name ?? null),
  };
  decomp.create(source.path, `${formatJson(json)}\n`);
  return [...stored.values()];
}
