import { posix } from 'node:path';
import { closest } from '../../support/diagnostics';

/** A file's name without its folder, its case and its extensions, of which `.half` counts as one. */
export const stemOf = (path: string) =>
  posix
    .basename(path)
    .replace(/(.)(\.half)?\.[^.]*$/i, '$1')
    .toLowerCase();

/** The one of `paths` that `wanted` was most likely meant to be, whatever its folder, case or extension. */
export function nearestFile(wanted: string, paths: readonly string[]): string | undefined {
  const stems = paths.map(stemOf);
  const stem = stems.includes(stemOf(wanted)) ? stemOf(wanted) : closest(stemOf(wanted), stems);
  const namesakes = paths.filter((_, i) => stems[i] === stem);
  const folderOf = (path: string) => posix.dirname(path).toLowerCase();
  return namesakes.find((path) => folderOf(path) === folderOf(wanted)) ?? namesakes[0];
}
