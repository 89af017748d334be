import { isAbsolute, relative, resolve } from 'node:path';
import { diskReader } from '../../build/disk-reader';
import type { Project } from '../../config/project';
import { GAMES } from '../../games';
import type { OpenedRom } from '../../games/extractor';
import { Fault, type Log, normalizePath } from '../../support/diagnostics';

function fromRoot(root: string, path: string): string {
  const own = relative(root, resolve(path));
  return normalizePath(isAbsolute(own) ? resolve(path) : own);
}

/** `rom` is from the current folder. If it is missing or empty, the game looks where its decomp keeps the ROM. */
export function openRom(
  root: string,
  project: Project,
  rom: string | undefined,
  log: Log,
  unattended = false,
): OpenedRom {
  const request = {
    project,
    reader: diskReader(root),
    rom: rom ? fromRoot(root, rom) : undefined,
    unattended,
  };
  return GAMES[project.game].extractor().open(request, log);
}

export function lacksFiles(root: string, project: Project): boolean {
  const game = GAMES[project.game];
  const lacks = game.extractor().lacksFiles?.({ project, reader: diskReader(root) });
  if (lacks === undefined)
    throw new Fault('usage', `--missing is not for ${game.title}, whose extraction is whole`);
  return lacks;
}
