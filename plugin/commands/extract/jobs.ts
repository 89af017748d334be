import { diskReader } from '../../build/disk-reader';
import { GAMES } from '../../games';
import type { GameName } from '../../games/names';
import type { FileReader } from '../../support/diagnostics';

export interface ExtractionJob {
  game: GameName;
  root: string;
  /** Tells one extraction from the next, so that a thread knows when the files it has read are out of date. */
  run: string;
  input: unknown;
}

let opened: { run: string; reader: FileReader } | undefined;

/** Hands a job to its game, on whichever thread. */
export function runJob({ game, root, run, input }: ExtractionJob): Promise<unknown> {
  if (opened?.run !== run) opened = { run, reader: diskReader(root) };
  return GAMES[game].extractor().runJob(input, opened.reader);
}
