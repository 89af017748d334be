import { engineToMidi, MIDI_C4 } from '../../../../audio/samples/notes';
import { Fault } from '../../../../support/diagnostics';
import type { Decomp } from '../../../scaffolding/decomp';
import { type FontRoom, sortFolder } from '../../../scaffolding/recordings/folder';
import { lastKeyOf } from '../../../scaffolding/recordings/key-splits';
import { HOLD, RING } from '../../../scaffolding/starter/band';
import { MOST_SLOTS } from '../../banks/format';
import { withPitch } from '../pitch';
import { bandContour, DRUM_SLOTS, MIDDLE } from '../voices';
import type { BankContent } from './create';

const ROOM: FontRoom = {
  instruments: MOST_SLOTS,
  drumKeys: Array.from({ length: DRUM_SLOTS }, (_, slot) => engineToMidi(slot)),
  reservedNames: [],
};

/** A folder of recordings as a bank. Its effects follow its instruments, and play as recorded on middle C. */
export async function importFolder(decomp: Decomp, from: string, files: string[]): Promise<BankContent> {
  const { samples, instruments, drums, effects } = await sortFolder(decomp, from, files, ROOM);
  const all = [
    ...instruments,
    ...effects.map(({ name, sample }) => ({ name, voices: [{ sample, note: MIDI_C4 }] })),
  ];
  if (all.length > MOST_SLOTS) {
    const message = `"${from}" has ${all.length} instruments and effects, and a bank holds ${MOST_SLOTS}`;
    throw new Fault('slot-unavailable', message);
  }
  return {
    recordings: samples.map((sample) => ({ ...sample, settings: withPitch(sample.settings, sample.pitch) })),
    instruments: all.map(({ name, voices }, program) => {
      const splits = voices.map((voice, i) => ({
        sound: voice.sample,
        high: lastKeyOf(voice, voices[i + 1] ?? voice),
      }));
      return { name, program, contour: bandContour(HOLD), splits };
    }),
    drums: drums.map(({ sample, key }) => ({ key, sound: sample, pan: MIDDLE, contour: bandContour(RING) })),
  };
}
