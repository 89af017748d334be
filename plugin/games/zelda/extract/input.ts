import { posix } from 'node:path';
import { Fault, type FileReader, type Log } from '../../../support/diagnostics';
import { type AudioTables, readAudioTables } from '../rom/audio-tables';
import { defaultRomVersion } from '../rom/games';
import { readLayout } from '../rom/layout';
import { LARGEST_ROM } from '../rom/limits';
import { openRom, openSegments } from '../rom/open-rom';
import type { RomRequest } from '../../extractor';
import { asZelda } from '../name';

/** In order of preference. A ROM's byte order is told by its content, whatever its extension says. */
const ROM_NAMES = [/^baserom\.[znv]64$/i, /^baserom-decompressed\.z64$/i, /\.[znv]64$/i];

export interface Input {
  /** The ROM or the folder of segments, from the decomp's root. */
  path: string;
  /** The version that it is of. */
  version: string;
  tables: AudioTables;
}

/** Finds the ROM or the loose segments, and reads their audio tables. */
export function readInput({ project, reader, rom }: RomRequest, log: Log): Input {
  const { game, extract } = asZelda(project);
  const version = extract.romVersion ?? defaultRomVersion(game, project.version);
  const ofVersion = (own: string) => (version === project.version ? own : posix.join(own, '..', version));
  const folder = ofVersion(project.baseromDir);
  const layout = readLayout(reader, folder, extract.addresses);

  const path = rom ?? findInput(reader, folder, `${ofVersion(project.extractedDir)}/baserom`);
  const file = reader.read(path);
  if (file && file.bytes.length > LARGEST_ROM)
    throw new Fault('rom-unknown', `the file is over ${LARGEST_ROM >> 20} MiB, so it is no ROM`, {
      file: path,
    });
  if (!file && reader.list(path).length === 0)
    throw new Fault('rom-missing', 'there is no such file', { file: path });
  const wanted = { game, version, folder, layout, reader };
  const segments = file ? openRom(file, wanted, log) : openSegments(path, wanted);
  return { path, version, tables: readAudioTables(segments, layout, log) };
}

function findInput(reader: FileReader, folder: string, segments: string): string {
  const names = reader.list(folder).sort();
  for (const pattern of ROM_NAMES) {
    const found = names.filter((name) => pattern.test(name) && !name.startsWith('.'));
    if (found.length > 1 && pattern === ROM_NAMES.at(-1)) {
      const hint = 'pass one with --rom, or name it baserom.z64';
      throw new Fault(
        'rom-missing',
        `there are several ROMs: ${found.join(', ')}`,
        { file: folder },
        { hint },
      );
    }
    if (found.length > 0) return `${folder}/${found[0]}`;
  }
  if (reader.list(segments).length > 0) return segments;
  const hint = `copy the ROM to ${folder}/baserom.z64, or pass --rom FILE`;
  throw new Fault('rom-missing', `there is no ROM in ${folder}, and no segment in ${segments}`, undefined, {
    hint,
  });
}
