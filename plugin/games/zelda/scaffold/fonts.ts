import { Fault } from '../../../support/diagnostics';
import { resolvePath } from '../banks/context';
import type { Soundfont } from '../fonts/model';
import { writeSoundfontXml } from '../fonts/write';
import type { NewRecording } from './banks';
import { type BankSource, type FontSource, listBanks, listFonts, readFont } from './catalog';
import type { Decomp } from '../../scaffolding/decomp';
import { checkNewName } from '../../scaffolding/names';
import { builtPath, checkRoom, createSource, firstFree, pick } from './sources';
import { addToSpec } from './spec';

export { type FontSource, listFonts };

export type FontParts = Partial<
  Pick<Soundfont, 'envelopes' | 'samples' | 'instruments' | 'drums' | 'effects' | 'medium' | 'cachePolicy'>
>;

/** A font's parts, with the recordings that its samples name. */
export type FontContent = FontParts & { recordings: NewRecording[] };

export function findFont(decomp: Decomp, nameOrIndex: string | number): FontSource {
  return pick('soundfont', nameOrIndex, listFonts(decomp), ({ font }) => font);
}

/** The newest font that has instruments. */
export function defaultFont(decomp: Decomp): FontSource {
  const found = listFonts(decomp).findLast(({ font }) => font.instruments.length > 0);
  if (found) return found;
  const hint = '"nx g nx-n64-audio:soundfont NAME" makes one';
  throw new Fault('name-unknown', 'the project has no soundfont with an instrument', undefined, { hint });
}

/** The bank that a font names, by the path of its source or of its copy in the build folder. */
export function bankOf(decomp: Decomp, { font, path }: FontSource): BankSource {
  const wanted = resolvePath(font.sampleBank, decomp.project.buildDir);
  const built = `${decomp.project.outputDir}/samplebanks`;
  const found = listBanks(decomp).find((bank) => [bank.path, `${built}/${bank.relative}`].includes(wanted));
  if (found) return found;
  throw new Fault('file-missing', `the font's bank, ${font.sampleBank}, does not exist`, { file: path });
}

/** A font's header is included by its bare name, and the include folders are searched first. */
export function checkFontName(decomp: Decomp, name: string): void {
  checkNewName(decomp, name);
  const { includeDirs, buildDir } = decomp.project;
  const folders = includeDirs.filter((folder) => !folder.startsWith(`${buildDir}/`));
  const hider = folders.map((folder) => `${folder}/${name}.h`).find((path) => decomp.has(path));
  if (hider || name === 'aseq') {
    throw new Fault('name-taken', `${hider ?? 'aseq.h'} would hide the header of a font called "${name}"`);
  }
}

/** Writes a font with the next free index, and adds it to the linker spec. */
export function createFont(decomp: Decomp, name: string, bank: BankSource, parts: FontParts): FontSource {
  checkFontName(decomp, name);
  const index = firstFree(listFonts(decomp).map(({ font }) => font.index));
  checkRoom(decomp, 'fonts', index);
  const xml = writeSoundfontXml({
    name,
    index,
    medium: parts.medium ?? 'MEDIUM_CART',
    cachePolicy: parts.cachePolicy ?? 'CACHE_LOAD_TEMPORARY',
    sampleBank: builtPath('samplebanks', bank.relative),
    envelopes: parts.envelopes ?? [],
    samples: parts.samples ?? [],
    instruments: parts.instruments ?? [],
    drums: parts.drums ?? [],
    effects: parts.effects ?? [],
  });
  const source = createSource(decomp, 'soundfonts', `${name}.xml`, xml);
  addToSpec(decomp, 'soundfonts', name);
  decomp.say(`Soundfont ${name} has index ${index}. A sequence uses it with #include "${name}.h".`);
  return readFont(decomp, source);
}
