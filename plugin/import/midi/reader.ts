import { tagAt } from '../../support/binary';
import type { SongReader } from '../song/reader';

const RIFF_HEADER_SIZE = 20;

/** Where the MIDI data starts, which is past any RIFF wrapper. */
export function midiStart(bytes: Uint8Array): number {
  return tagAt(bytes, 0) === 'RIFF' && tagAt(bytes, 8) === 'RMID' ? RIFF_HEADER_SIZE : 0;
}

export const midiReader: SongReader = {
  title: 'a MIDI file',
  extensions: ['.mid', '.midi', '.kar', '.rmi', '.smf'],
  recognises: (bytes) => tagAt(bytes, midiStart(bytes)) === 'MThd',
  read: (file, log) => (require('./perform') as typeof import('./perform')).perform(file, log),
};
