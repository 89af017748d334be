import { posix } from 'node:path';
import { outputName } from '../../../audio/samples/names';
import type { RomRequest } from '../../extractor';
import type { AssetList } from '../rom/asset-list';

const stemOf = (name: string) => posix.parse(name).name;

/**
 * The rows to extract. One is left out if the user has replaced its file with one of another format, as
 * `NAME.wav` or `NAME.s`, since the two would clash. With `onlyMissing`, so is any whose file exists.
 */
export function wantedRows(list: AssetList, { project, reader }: RomRequest, onlyMissing = false): AssetList {
  const folders = new Map<string, string[]>();
  const namesIn = (folder: string) => {
    if (!folders.has(folder)) folders.set(folder, reader.list(`${project.extractedDir}/${folder}`));
    return folders.get(folder) ?? [];
  };
  const isWanted = (path: string, isSource: (name: string) => boolean, alsoIn: string[] = []) => {
    const { dir, base, name: stem } = posix.parse(path);
    if (namesIn(dir).includes(base)) return !onlyMissing;
    return ![dir, ...alsoIn].flatMap(namesIn).some((name) => stemOf(name) === stem && isSource(name));
  };
  return {
    ...list,
    samples: list.samples.filter(({ path }) => isWanted(path, (name) => outputName(name) !== undefined)),
    songs: list.songs.filter(({ path }) => isWanted(path, (name) => /\.(s|m64)$/.test(name), ['sequences'])),
  };
}
