import { MOST_VOICES } from '../../../audio/player/limits';
import { transcribe } from '../../../audio/player/transcribe';
import { Library } from '../../../games/zelda/driver/library';
import { fonts } from '../../../games/zelda/driver/testing/studio';
import { Log } from '../../../support/diagnostics';
import { writeMidiFile } from '../write/write';

/** Exports a built sequence. It plays on a font that has the studio's tone, or its drum, in every slot. */
export function exportBytes(data) {
  const player = new Library({ game: 'oot', font: () => fonts[0], sequence: () => undefined });
  const font = player.font(0);
  font.instruments = Array(126).fill(font.instruments[0]);
  font.drums = Array(107).fill(font.drums[3]);
  const played = transcribe(player, { path: 'song.seq', data, fonts: [0] }, { voices: MOST_VOICES });
  const log = new Log();
  const { bytes } = writeMidiFile(
    played,
    { title: 'Song', place: { file: 'a' }, waveTransposition: 12 },
    log,
  );
  return { bytes, messages: log.items.map(({ message }) => message) };
}
