import type { SequenceOptions } from '../../../../config/options/sequence';
import type { Archive } from '../../../../import/archives/archive';
import { Fault, hex, type Place } from '../../../../support/diagnostics';
import { recogniseFile } from '../../../../support/file-kind';
import { Decomp } from '../../../scaffolding/decomp';
import { ARCHIVE_FORMATS } from '../../archive-formats';
import { listFonts } from '../fonts';
import { usualRoom } from '../memory';
import { findSlot, isFanfare } from '../sequence/slot';

/** The name of the game's font that an archive asks for. */
function gameFont(decomp: Decomp, { format }: Archive, index: number, place: Place): string {
  const { game, title } = ARCHIVE_FORMATS[format];
  const source = listFonts(decomp).find(({ font }) => font.index === index);
  const plays = `the song plays on font ${index} (${hex(index)}) of ${title}`;
  const details = { hint: '--font chooses another' };
  if (game !== decomp.project.game) {
    throw new Fault('archive-game', `${plays}, and this game's fonts differ`, place, details);
  }
  if (!source) throw new Fault('name-unknown', `${plays}, which the project lacks`, place, details);
  const isCommitted = source.path.startsWith(`${decomp.project.assetsDir}/`);
  const doubt = isCommitted ? ` That is ${source.path}, so it sounds right if that is still the game's.` : '';
  decomp.say(`It plays on soundfont ${source.font.name}, as the archive says.${doubt}`);
  return source.font.name;
}

/** A new fanfare is marked as one. A song that is replaced stays what it was, since the game's code counts on that. */
function rowOptions(decomp: Decomp, archive: Archive, options: SequenceOptions): Partial<SequenceOptions> {
  if (!archive.fanfare || options.fanfare !== undefined || options.replace !== undefined) return {};
  const fits = archive.sequence.length <= usualRoom(decomp, 'sequences', 'CACHE_LOAD_PERSISTENT');
  return { fanfare: true, cachePolicy: options.cachePolicy ?? (fits ? undefined : 'CACHE_LOAD_TEMPORARY') };
}

/**
 * If `--from` names an archive, this adds the font that it brings. The rest is the import of a binary
 * sequence, for which it gives a decomp whose input is the bare sequence, and the options that go with that.
 */
export async function unpackArchive(
  decomp: Decomp,
  options: SequenceOptions,
): Promise<[Decomp, SequenceOptions]> {
  const { inputs, log } = decomp;
  const file = options.from === undefined ? undefined : inputs.read(options.from);
  if (!file || recogniseFile(file.bytes).what !== 'a zip archive') return [decomp, options];

  const { readArchive } =
    require('../../../../import/archives/read') as typeof import('../../../../import/archives/read');
  const archive = readArchive(file, log);
  const place = { file: file.path };
  const { game, title } = ARCHIVE_FORMATS[archive.format];
  const row = rowOptions(decomp, archive, options);
  const slot = findSlot(decomp, { ...options, ...row });
  if (archive.title) decomp.say(`The archive holds "${archive.title}".`);
  if (archive.fanfare && !isFanfare(slot) && options.fanfare === undefined) {
    decomp.say('It is a fanfare, and the song that it replaces is none. --fanfare would make it one.');
  }

  let { font } = options;
  if ([font ?? []].flat().length > 0) {
    if (typeof archive.font !== 'number') {
      log.note('archive-left-out', "the archive's own bank is left out, since --font names a font", place);
    }
  } else if (typeof archive.font === 'number') font = [gameFont(decomp, archive, archive.font, place)];
  else {
    const { addArchiveFont } = require('./font') as typeof import('./font');
    font = [await addArchiveFont(decomp, options.name, archive.font, isFanfare(slot))];
  }
  if (game !== decomp.project.game) {
    const message = `the song was made for ${title}, and a few instructions differ between the games`;
    log.warn('archive-game', message, place, { hint: 'listen to it with "nx run audio:render"' });
  }

  const sequence = { path: file.path, bytes: archive.sequence };
  const read = (from: string) => (from === options.from ? sequence : inputs.read(from));
  return [new Decomp(decomp, decomp.project, decomp, { ...inputs, read }), { ...options, ...row, font }];
}
