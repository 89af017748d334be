import { engineToMidi, midiToEngine } from '../../../../audio/samples/notes';
import type { Decomp } from '../../../scaffolding/decomp';
import { type FontRoom, type SortedFolder, sortFolder } from '../../../scaffolding/recordings/folder';
import { lastKeyOf } from '../../../scaffolding/recordings/key-splits';
import { DRUM_SLOTS, PROGRAM_COUNT } from '../../fonts/limits';
import type { Instrument } from '../../fonts/model';
import type { FontContent } from '../fonts';
import { fontPitch } from '../pitch';
import { HOLD, RING } from '../starter/font';

const MIDDLE = 64;
const ROOM: FontRoom = {
  instruments: PROGRAM_COUNT,
  drumKeys: Array.from({ length: DRUM_SLOTS }, (_, slot) => engineToMidi(slot)),
  reservedNames: ['NUM_INSTRUMENTS', 'NUM_DRUMS', 'NUM_SFX'],
};

function instrumentOf({ name, voices }: SortedFolder['instruments'][number], program: number): Instrument {
  const [low, mid, high] = voices.length === 1 ? [undefined, voices[0]] : voices;
  return {
    program,
    name,
    envelope: HOLD.name,
    mid: { sample: mid.sample },
    ...(low && { low: { sample: low.sample }, rangeLo: midiToEngine(lastKeyOf(low, mid)) + 1 }),
    ...(high && { high: { sample: high.sample }, rangeHi: midiToEngine(lastKeyOf(mid, high)) }),
  };
}

/** A folder of recordings as the parts of a font. */
export async function importFolder(decomp: Decomp, from: string, files: string[]): Promise<FontContent> {
  const { samples, instruments, drums, effects } = await sortFolder(decomp, from, files, ROOM);
  return {
    envelopes: [HOLD, RING],
    recordings: samples,
    samples: samples.map((sample) => ({ name: sample.name, ...fontPitch(sample, decomp.project) })),
    instruments: instruments.map(instrumentOf),
    drums: drums.map(({ name, sample, key }) => {
      const slot = midiToEngine(key);
      return { name, sample, noteStart: slot, noteEnd: slot, pan: MIDDLE, envelope: RING.name };
    }),
    effects,
  };
}
