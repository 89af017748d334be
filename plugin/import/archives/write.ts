import { zipSync } from 'fflate';
import type { Archive, ArchiveBank } from './archive';

const MEDIUM_CART = 2;
const [PERSISTENT, TEMPORARY] = [1, 2];
const NO_BANK = 0xff;
/** mm-rando ignores the font's number where there is a bank, and this one is customary. */
const OWN_FONT = 0x28;
/** All of mm-rando's categories of background music, and the one for getting an item. */
const CATEGORIES = { bgm: '0,1,2,3,4,5,6,7', fanfare: '8' };
/** With a fixed date, the same song gives the same bytes. */
const DATE = new Date(2000, 0, 1);

const digits = (value: number, count: number) => value.toString(16).toUpperCase().padStart(count, '0');

function bankRow({ samplebank, counts }: ArchiveBank, fanfare: boolean): Uint8Array {
  const { instruments, drums, effects } = counts;
  const cache = fanfare ? PERSISTENT : TEMPORARY;
  return Uint8Array.of(MEDIUM_CART, cache, samplebank, NO_BANK, instruments, drums, effects >> 8, effects);
}

/** The bytes of an archive whose samples all have markers. `groups` say where a randomizer may put the song. */
export function writeArchive(archive: Archive, name: string, groups: string[] = []): Uint8Array {
  const { format, title = name, sequence, fanfare, font } = archive;
  const bank = typeof font === 'number' ? undefined : font;
  const index = typeof font === 'number' ? font : OWN_FONT;
  const type = fanfare ? 'fanfare' : 'bgm';
  const stem = format === 'ootrs' ? name : digits(index, 2);
  const members: Record<string, Uint8Array> = {
    [`${stem}.${format === 'ootrs' ? 'seq' : 'zseq'}`]: sequence,
  };

  // OoT-Randomizer takes all that follows the first underscore for the marker.
  const sounds = (bank?.samples ?? []).map(({ name, frames, marker = 0 }) => {
    const file = `${name.replace(/[^a-z\d]/gi, '-')}_${digits(marker, 8)}.zsound`;
    members[file] = frames;
    return `ZSOUND:${file}:${digits(marker, 8)}`;
  });
  if (bank) {
    members[`${stem}.zbank`] = bank.font.bytes;
    members[`${stem}.bankmeta`] = bankRow(bank, fanfare);
  }
  if (format === 'ootrs') {
    const rest = groups.length > 0 || sounds.length > 0 ? [groups.join(','), ...sounds] : [];
    const lines = [title, bank ? '-' : `0x${digits(index, 2)}`, type, ...rest];
    members[`${stem}.meta`] = Buffer.from(lines.join('\r\n'));
  } else members['categories.txt'] = Buffer.from(groups.join(',') || CATEGORIES[type]);
  return zipSync(members, { mtime: DATE });
}
