import { engineToMidi, MIDI_C4 } from '../../../../audio/samples/notes';
import type { FontDescription, FontLimits, TunedRecording } from '../../../../import/font';
import type { Decomp } from '../../../scaffolding/decomp';
import { HOLD } from '../../../scaffolding/starter/band';
import { MOST_SLOTS, OUTPUT_RATE } from '../../banks/format';
import type { Bank } from '../../banks/model';
import { UPDATES_PER_SECOND } from '../../songs/envelope';
import { newBank } from '../banks';
import { judgeBank } from '../memory';
import { newFolder } from '../samples';
import { bandContour, contourOf, DRUM_SLOTS, MIDDLE, tunedSound } from '../voices';
import { type BankContent, createBank } from './create';

export const FONT_LIMITS: FontLimits = {
  programs: MOST_SLOTS,
  zones: 3,
  lowestKey: engineToMidi(0),
  drumKeys: { low: engineToMidi(0), high: engineToMidi(DRUM_SLOTS - 1) },
  rate: OUTPUT_RATE,
  fastest: 127000,
  shortestStep: 1 / UPDATES_PER_SECOND,
};

/** An importer's font as a bank. A drum's MIDI key K becomes drum K - 21, and effects become instruments. */
export function describedContent({ recordings, instruments, drums, effects }: FontDescription): BankContent {
  const rates = new Map(recordings.map(({ name, rate }) => [name, rate]));
  // The engine plays an instrument at its tuning on middle C, and a drum on its one key.
  const sound = ({ recording, root }: TunedRecording, key = MIDI_C4) =>
    tunedSound(recording, rates.get(recording) ?? OUTPUT_RATE, key - root);
  const free = Array.from({ length: MOST_SLOTS + effects.length }, (_, slot) => slot).filter(
    (slot) => !instruments.some(({ program }) => program === slot),
  );
  return {
    recordings: recordings.map(({ name, bytes, extension }) => ({ name, bytes, extension })),
    instruments: [
      ...instruments.map(({ name, program, envelope, zones }) => {
        const splits = zones.map((zone) => ({ sound: sound(zone), high: zone.high }));
        return { name, program, contour: contourOf(envelope), splits };
      }),
      ...effects.map((effect, i) => {
        const splits = [{ sound: sound(effect), high: MIDI_C4 }];
        return { name: effect.name, program: free[i], contour: bandContour(HOLD), splits };
      }),
    ],
    drums: drums.flatMap((drum) =>
      keysOf(drum).map((key) => {
        return {
          key,
          contour: contourOf(drum.envelope),
          pan: Math.round(MIDDLE * (drum.pan + 1)),
          sound: sound(drum, key),
        };
      }),
    ),
  };
}

export function keysOf({ low, high }: { low: number; high: number }): number[] {
  return Array.from({ length: high - low + 1 }, (_, i) => low + i);
}

/** Writes the font that a song brings as a new bank, with a folder of samples, and says whether it fits. */
export async function addDescribedBank(decomp: Decomp, name: string, font: FontDescription): Promise<Bank> {
  const source = newBank(decomp, name);
  const added = createBank(decomp, source, newFolder(decomp, name), describedContent(font));
  return (await judgeBank(decomp, source, { added })).bank;
}
