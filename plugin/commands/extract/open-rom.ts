import { isAbsolute, relative, resolve } from 'node:path';
import { diskReader } from '../../build/disk-reader';
import type { Project } from '../../config/project';
import { GAMES } from '../../games';
import type { OpenedRom } from '../../games/extractor';
import { type Log, normalizePath } from '../../support/diagnostics';

function fromRoot(root: string, path: string): string {
  const own = relative(root, resolve(path));
  return normalizePath(isAbsolute(own) ? resolve(path) : own);
}

/** `rom` is from the current folder. Without it, the game looks where its decomp keeps the ROM. */
export function openRom(root: string, project: Project, rom: string | undefined, log: Log): OpenedRom {
  const request = { project, reader: diskReader(root), rom: rom === undefined ? rom : fromRoot(root, rom) };
  return GAMES[project.game].extractor().open(request, log);
}
