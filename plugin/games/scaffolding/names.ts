import { decodeText, Fault } from '../../support/diagnostics';
import { isIdentifier, toIdentifier } from '../../support/xml/identifier';
import { listBanks, listFonts } from '../zelda/scaffold/catalog';
import type { Decomp } from './decomp';
import { LONGEST_NAME } from './limits';
import { readTable } from '../zelda/scaffold/sequence-table';
import { listSources, requireExtracted } from '../zelda/scaffold/sources';
import { blankComments } from './text';

export function checkIdentifier(name: string): void {
  if (name.length > LONGEST_NAME) {
    throw new Fault('name-invalid', `the name is longer than ${LONGEST_NAME} characters`);
  }
  if (isIdentifier(name)) return;
  const message = `"${name}" is not a C identifier: use letters, digits and "_", no digit first, and no keyword`;
  throw new Fault('name-invalid', message, undefined, { hint: `"${toIdentifier(name)}" would do` });
}

/** `MySong2` gives `MY_SONG2`. */
export function constantCase(name: string): string {
  return name.replace(/([a-z\d])([A-Z])/g, '$1_$2').toUpperCase();
}

/** The things that own a `NAME_Start` symbol, with the file of each. */
function symbolOwners(decomp: Decomp): [name: string, what: string, file: string][] {
  const owners: ReturnType<typeof symbolOwners> = [];
  for (const { bank, path } of listBanks(decomp)) owners.push([bank.name, 'samplebank', path]);
  for (const { font, path } of listFonts(decomp)) owners.push([font.name, 'soundfont', path]);
  for (const { path } of listSources(decomp, 'sequences', /\.seq$/i)) {
    const name = /\.startseq\s+(\w+)/.exec(blankComments(decodeText(decomp.read(path).bytes)))?.[1];
    if (name) owners.push([name, 'sequence', path]);
  }
  for (const { name, pointer, place } of readTable(decomp) ?? []) {
    if (!pointer) owners.push([name, 'sequence', place.file]);
  }
  return owners;
}

/** Banks, fonts and sequences are linked together, so a new one needs a name that none of them has. */
export function checkNewName(decomp: Decomp, name: string): void {
  checkIdentifier(name);
  requireExtracted(decomp);
  const [, what, file] = symbolOwners(decomp).find(([taken]) => taken === name) ?? [];
  if (file) throw new Fault('name-taken', `the ${what} here is called "${name}" already`, { file });
}
