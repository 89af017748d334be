import type { BuildResult } from '../../build/result';
import { GAMES } from '../../games';
import { base64 } from '../../report/chunks';
import type { EarlySong } from '../../report/model';
import { Log } from '../../support/diagnostics';

/** More at once are no save from an editor, and can wait for the report. */
const MOST_SONGS = 4;

/**
 * The sequences that a build changed, for a page to play while their report is still being written. There are
 * none if anything else that sounds has changed, since they would then play on the old fonts.
 */
export function earlySongs({ project, assets, reader, changes }: BuildResult): EarlySong[] {
  const changed = changes.filter(({ kind }) => kind !== 'table' && kind !== 'check');
  const areSongs = changed.length > 0 && changed.every(({ kind }) => kind === 'sequence');
  if (!project || !areSongs || changed.length > MOST_SONGS) return [];
  // Whatever goes wrong here, the report will say.
  const songs = new Log().attempt(() => {
    const repertoire = GAMES[project.game].driver().open({ project, assets, reader });
    return changed.map(({ name }) => repertoire.sequence(name).sequence);
  });
  return (
    songs?.map(({ path, data, fonts }) => ({ source: path, data: base64(data), fonts: [...fonts] })) ?? []
  );
}
