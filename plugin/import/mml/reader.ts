import { decodeText } from '../../support/diagnostics';
import type { SongReader } from '../song/reader';
import { LARGEST_FILE } from './limits';

export const mmlReader: SongReader = {
  title: 'MML text',
  extensions: ['.mml', '.rmk'],
  // AddmusicK's own songs are .txt files.
  recognises: (bytes) =>
    bytes.length <= LARGEST_FILE && /^[ \t]*#am(k[ =]\d|[4m]\b)/im.test(decodeText(bytes)),
  read: (file, log) => (require('./read') as typeof import('./read')).readMml(file, log),
};
