import { decodeText } from '../../../support/diagnostics';
import type { Decomp } from '../../scaffolding/decomp';
import type { TakenName } from '../../scaffolding/scaffold';
import { blankComments } from '../../scaffolding/text';
import { listBanks, listFonts } from './catalog';
import { readTable } from './sequence-table';
import { listSources, requireExtracted } from './sources';

/** Banks, fonts and sequences are linked together, and each owns a `NAME_Start` symbol. */
export function takenNames(decomp: Decomp): TakenName[] {
  requireExtracted(decomp);
  const owners: TakenName[] = [];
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
