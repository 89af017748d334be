import type { StreamOptions } from '../../../../config/options/stream';
import { OUTPUT_RATE } from '../../fonts/tuning';
import { addRecordings, createBank } from '../banks';
import type { Decomp } from '../../../scaffolding/decomp';
import { checkFontName, createFont } from '../fonts';
import { checkNewName } from '../../../scaffolding/names';
import { findSlot, fontCacheFor } from '../sequence/slot';
import { fillSlot } from '../sequences';
import { importStream } from '../../../scaffolding/recordings/stream';
import { instrumentName, streamSequence } from './sequence-text';

/** At full level from the first update, and gone a moment after the note. */
const ENVELOPE = { name: 'Flat', release: 251, points: [{ delay: 1, arg: 32767 }] };

export async function addStream(decomp: Decomp, options: StreamOptions): Promise<void> {
  const { name, volume = 100, muteScale = 50 } = options;
  const [bankName, fontName] = [`${name}Bank`, `${name}Font`];
  const slot = findSlot(decomp, options);
  checkNewName(decomp, bankName);
  checkFontName(decomp, fontName);

  const { tracks, seconds, loop, summary } = await importStream(decomp, options, OUTPUT_RATE);
  const bank = createBank(decomp, bankName);
  addRecordings(decomp, bank, tracks);
  const { font } = createFont(decomp, fontName, bank, {
    cachePolicy: fontCacheFor(slot),
    envelopes: [ENVELOPE],
    samples: tracks.map((track) => ({ name: track.name })),
    instruments: tracks.map((track, program) => ({
      program,
      name: instrumentName(track),
      envelope: ENVELOPE.name,
      mid: { sample: track.name },
    })),
  });
  const playback = { tracks, volume, muteScale, seconds: loop ? undefined : seconds };
  fillSlot(decomp, slot, { text: streamSequence(slot.symbol, font, playback), loops: Boolean(loop) });
  decomp.say(summary);
}
