import { MIDI_C4 } from '../../../../audio/samples/notes';
import type { StreamOptions } from '../../../../config/options/stream';
import type { Decomp } from '../../../scaffolding/decomp';
import { importStream } from '../../../scaffolding/recordings/stream';
import { OUTPUT_RATE } from '../../banks/format';
import { newBank, standIn } from '../banks';
import { judgeBank } from '../memory';
import { refuseOptions } from '../options';
import { newFolder } from '../samples';
import { findSlot } from '../song-slot';
import { createSong } from '../songs';
import { createBank } from '../soundfont/create';
import type { Contour } from '../voices';
import { streamSequence } from './sequence-text';

/** At full level from the first update, and gone a moment after the note. */
const FLAT: Contour = { name: 'flat', points: [[1, 32700], 'hang'], releaseRate: 255 };

export async function addStream(decomp: Decomp, options: StreamOptions): Promise<void> {
  const { name, volume = 100, muteScale = 50 } = options;
  refuseOptions(options);
  // Whatever is wrong with a name is told before the slow work.
  findSlot(decomp, name, options.replace);
  const [bank, folder] = [newBank(decomp, name), newFolder(decomp, name)];

  const { tracks, seconds, loop, summary } = await importStream(decomp, options, OUTPUT_RATE);
  createBank(decomp, bank, folder, {
    recordings: tracks,
    instruments: tracks.map((track, program) => {
      return { name: track.name, program, contour: FLAT, splits: [{ sound: track.name, high: MIDI_C4 }] };
    }),
    drums: [],
  });
  const text = streamSequence({ tracks, volume, muteScale, seconds: loop ? undefined : seconds });
  createSong(decomp, name, [bank.name], { text, loops: Boolean(loop) }, options);
  decomp.say(summary);
  await judgeBank(decomp, bank, { substitute: standIn(Boolean(loop)) });
}
