import { sampleSettings } from '../../../config/rules';
import type { ArchiveBank, ArchiveSample } from '../../../import/archives/archive';
import { writeArchive } from '../../../import/archives/write';
import { Fault, type Log, plural } from '../../../support/diagnostics';
import type { BuiltFont } from '../../../audio/player/built-audio';
import type { Built, Piece } from '../../driver';
import type { ArchiveRequest } from '../../exporter';
import { ARCHIVE_FORMATS } from '../archive-formats';
import { openFont } from './font';

const MUTEBHV = 0xd3;
/** OoT-Randomizer refuses a sequence of 16 bytes or fewer. */
const SHORTEST_SEQUENCE = 32;
/** A font that both games have, for a song that plays only built-in waves. */
const ANY_FONT = 3;
/** In both games this row leads to the first bank, from whose start the randomizers count their own samples. */
const MAIN_BANK = 1;
const FIRST_MARKER = 0x99000001;
/** The bits of a sample header that put it in the font's second bank. */
const MEDIUM_BITS = 0x0c;

/** What a build made from extracted sources that nothing has changed, and so is as the game has it. */
function unchangedParts({ project, assets }: Built) {
  const isExtracted = (source: string) => source.startsWith(`${project.extractedDir}/`);
  const settingsOf = sampleSettings(project.samples);
  const hasRule = (source: string) =>
    Object.keys(settingsOf(source.slice(`${project.extractedDir}/assets/audio/samples/`.length))).length > 0;
  const changed = new Set(
    assets.samples
      .filter(({ source }) => !isExtracted(source) || hasRule(source))
      .map(({ object }) => object),
  );
  // A sample that has changed may have moved all that follow it.
  const main = assets.banks.find(({ source, facts }) => facts.index === 0 && isExtracted(source));
  const entries = main?.facts.entries ?? [];
  const moved = entries.findIndex(({ path }) => changed.has(path));
  return {
    addresses: new Map(
      entries.slice(0, moved < 0 ? undefined : moved).map(({ path, offset }) => [path, offset]),
    ),
    hasFont: (index: number) =>
      assets.fonts.some(
        ({ source, facts }) =>
          facts.index === index &&
          isExtracted(source) &&
          !facts.samples.some(({ path }) => changed.has(path)),
      ),
  };
}

/** The font as the randomizers want it: each sample has a marker for an address, unless the game has it. */
function bankOf(built: Built, index: number, addresses: Map<string, number>): ArchiveBank {
  const { facts, audio, names } = openFont(built, index);
  const { path, data, counts, bank } = audio.font(index) as BuiltFont;
  const bytes = Buffer.from(data);
  const samples: ArchiveSample[] = [];
  let marker = FIRST_MARKER;
  for (const [{ offset, address, size, secondBank }, name] of names) {
    bytes[offset] &= ~MEDIUM_BITS;
    const inGame = addresses.get(facts.samples.find((sample) => sample.name === name)?.path ?? '');
    // mm-rando replaces a marker's four bytes wherever it finds them.
    while (bytes.includes(marker.toString(16), 0, 'hex')) marker++;
    bytes.writeUInt32BE(inGame ?? marker, offset + 4);
    if (inGame !== undefined) continue;
    samples.push({
      name,
      marker,
      frames: (bank(secondBank) as Uint8Array).subarray(address, address + size),
    });
  }
  return { font: { path, bytes }, samplebank: MAIN_BANK, counts, samples };
}

export function archiveOf(built: Built, { name, sequence }: Piece, request: ArchiveRequest, log: Log) {
  const { format, title, groups, embed } = request;
  const { data, fonts, path } = sequence;
  const place = { file: path };
  if (fonts.length > 1) {
    const message = `the sequence includes ${plural(fonts.length, 'font')}, and an archive has one`;
    throw new Fault('export-refused', message, place);
  }
  if (data[0] !== MUTEBHV) {
    const message =
      'the randomizers overwrite the second byte of a sequence, taking it for the operand of `mutebhv`';
    throw new Fault('export-refused', message, place, { hint: 'begin the sequence with "mutebhv 0x20"' });
  }
  const target = ARCHIVE_FORMATS[format];
  const isNative = target.game === built.project.game;
  if (!isNative) {
    const message = `an .${format} is for ${target.title}, and a few instructions differ between the games`;
    log.warn('archive-game', message, place);
  }

  const unchanged = isNative && !embed ? unchangedParts(built) : undefined;
  const index = fonts.at(0);
  const isInGame = index === undefined || (index < target.fonts && unchanged?.hasFont(index));
  const font = isInGame ? (index ?? ANY_FONT) : bankOf(built, index, unchanged?.addresses ?? new Map());
  const row = built.assets.entries.find((entry) => entry.name === name);
  const padded = Buffer.concat([data], Math.max(data.length, SHORTEST_SEQUENCE));
  const fanfare = /\bSEQ_FLAG_FANFARE/.test(row?.flags ?? '');
  const bytes = writeArchive({ format, title, sequence: padded, fanfare, font }, name, groups);
  const sound =
    typeof font === 'number'
      ? `on the game's font ${font}`
      : `with its font and ${plural(font.samples.length, 'sample')}`;
  return { bytes, facts: [`${fanfare ? 'a fanfare' : 'background music'} ${sound}`] };
}
