import { decodeText } from '../../support/diagnostics';
import type { SongReader } from '../song/reader';

/** A song's header comes first, after any comments. */
const SEARCHED_BYTES = 8192;

export const gameBoyReader: SongReader = {
  title: 'a Game Boy song',
  extensions: ['.asm'],
  recognises: (bytes) => /^[ \t]*channel_count[ \t]+\d/m.test(decodeText(bytes.subarray(0, SEARCHED_BYTES))),
  read: (file, log, neighbours = () => undefined) =>
    (require('./song') as typeof import('./song')).readGameBoySong(file, log, neighbours),
};
