import type { SampleSettings } from '../../../config/project';
import { Fault } from '../../../support/diagnostics';
import type { Samplebank } from '../banks/model';
import { entryNode, writeSamplebankXml } from '../banks/write';
import { outputName } from '../../../audio/samples/names';
import { type BankSource, listBanks, readBank } from './catalog';
import { ensureSettings, type NewRecording } from '../../scaffolding/recordings/store';
import type { Decomp } from '../../scaffolding/decomp';
import { checkIdentifier, checkNewName } from '../../scaffolding/names';
import { builtPath, checkRoom, createSource, firstFree, listSources, makeEditable, pick } from './sources';
import { addToSpec } from './spec';
import { appendXml } from './xml-edit';

export { type BankSource, listBanks, type NewRecording };

export function findBank(decomp: Decomp, nameOrIndex: string | number): BankSource {
  return pick('samplebank', nameOrIndex, listBanks(decomp), ({ bank }) => bank);
}

/** Writes an empty bank with the next free index, and adds it to the linker spec. */
export function createBank(
  decomp: Decomp,
  name: string,
  options: Partial<Pick<Samplebank, 'medium' | 'cachePolicy'>> = {},
): BankSource {
  checkNewName(decomp, name);
  // With this policy the samples stay in the ROM, and are fetched as they play.
  const { medium = 'MEDIUM_CART', cachePolicy = 'CACHE_LOAD_EITHER_NOSYNC' } = options;
  const rows = listBanks(decomp).flatMap(({ bank }) => [bank, ...bank.pointers]);
  const index = firstFree(rows.map((row) => row.index));
  checkRoom(decomp, 'banks', index);
  const xml = writeSamplebankXml({ name, index, medium, cachePolicy, pointers: [], entries: [] });
  const source = createSource(decomp, 'samplebanks', `${name}.xml`, xml);
  addToSpec(decomp, 'samplebanks', name);
  decomp.say(`Samplebank ${name} has index ${index}.`);
  return readBank(decomp, source);
}

/** Where a recording is stored, below `samples/`. */
export function storedAs({ bank }: BankSource, { name, extension = '.wav' }: NewRecording): string {
  return `${bank.name}/${name}${extension}`;
}

/** Stores recordings in the bank's folder, lists them in the bank, and has them encoded with `best`. */
export function addRecordings(
  decomp: Decomp,
  source: BankSource,
  recordings: NewRecording[],
  settings: SampleSettings = {},
): void {
  const { bank } = source;
  const builtName = (file: string) => outputName(file) ?? file;
  const existing = listSources(decomp, 'samples', /./);
  const owners = new Map(existing.map(({ path, relative }) => [builtName(relative).toLowerCase(), path]));
  const entries = recordings.map((recording) => {
    const { name } = recording;
    checkIdentifier(name);
    if (bank.entries.some((entry) => entry.name === name)) {
      throw new Fault('name-taken', `${bank.name} holds a "${name}" already`, { file: source.path });
    }
    const built = builtName(storedAs(source, recording));
    const owner = owners.get(built.toLowerCase());
    if (owner) throw new Fault('name-taken', `${owner} exists already`);
    const path = `${decomp.project.assetsDir}/samples/${storedAs(source, recording)}`;
    decomp.create(path, recording.bytes);
    owners.set(built.toLowerCase(), path);
    return { kind: 'sample' as const, name, path: builtPath('samples', built) };
  });
  makeEditable(decomp, 'samplebanks', source);
  appendXml(decomp, source.path, entries.map(entryNode));
  bank.entries.push(...entries);

  // One rule serves a whole folder, unless that would change the files that were there before.
  if (recordings.length > 0 && !existing.some(({ relative }) => relative.startsWith(`${bank.name}/`))) {
    ensureSettings(decomp, `${bank.name}/*`, storedAs(source, recordings[0]), { encoder: 'best' });
  }
  for (const recording of recordings) {
    const file = storedAs(source, recording);
    ensureSettings(decomp, file, file, { encoder: 'best', ...settings, ...recording.settings });
  }
}
