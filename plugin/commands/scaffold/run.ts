import { GAMES } from '../../games';
import type { Additions, Generators } from '../../games/scaffolding/scaffold';
import { inputsOf } from './input';
import { logger, type Tree } from '@nx/devkit';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { isColorSupported } from 'picocolors';
import { configMissing } from '../../config/load';
import { resolveProject } from '../../config/resolve';
import {
  type Diagnostic,
  formatDiagnostics,
  Log,
  normalizePath,
  type Place,
  printable,
  unsilenced,
} from '../../support/diagnostics';
import { Decomp, type Folder, type Report, required, Stop } from '../../games/scaffolding/decomp';
import { configOf, locateDecomp, typedIn } from './locate';
import { checkRoom } from './room';

/** The errors of a generator, ready to read. Nx prints the message, and writes no file. */
class GeneratorError extends Error {
  // With a stack, Nx would offer to show it, though the fault lies in the input.
  override stack = undefined;
}

/** A message with paths that open from where the command was typed. */
function seenFromPrompt({ tree, root }: Folder, item: Diagnostic): Diagnostic {
  const toRoot = relative(typedIn(tree), resolve(tree.root, root));
  const move = <T extends { place?: Place }>(part: T): T =>
    part.place && !isAbsolute(part.place.file)
      ? { ...part, place: { ...part.place, file: normalizePath(join(toRoot, part.place.file)) } }
      : part;
  return { ...move(item), related: item.related?.map(move) };
}

/** Runs `work` in the folder that `locate` gives, then prints what it has to tell, or throws its errors. */
export async function runIn(
  locate: () => Folder,
  work: (folder: Folder, report: Report) => Promise<void>,
): Promise<void> {
  const log = new Log();
  const lines: string[] = [];
  const folder = log.attempt(locate);
  try {
    if (folder) await log.attemptAsync(() => work(folder, { log, say: (line) => void lines.push(line) }));
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
  }

  if (folder && !log.failed) log.attempt(() => checkRoom(folder.tree));

  const configPath = folder && configOf(folder);
  const config = configPath && folder.reader.read(configPath);
  const silenced = (config && resolveProject(config, new Log())?.silence) || [];
  const shown = unsilenced(log.items, silenced);
  const messages = formatDiagnostics(folder ? shown.map((item) => seenFromPrompt(folder, item)) : shown, {
    color: isColorSupported,
  });
  if (log.failed) throw new GeneratorError(`Nothing was written.\n${messages}`);
  if (messages) logger.log(messages);
  for (const line of lines) logger.log(printable(line));
}

export function openDecomp(folder: Folder, report: Report): Decomp {
  const configPath = configOf(folder);
  if (!configPath) throw configMissing();
  return new Decomp(
    folder,
    required(resolveProject(folder.read(configPath), report.log)),
    report,
    inputsOf(folder),
  );
}

/** The frame of every generator that adds to a project. */
export function runGenerator(
  tree: Tree,
  options: { directory?: string },
  work: (decomp: Decomp) => void | Promise<void>,
): Promise<void> {
  return runIn(
    () => locateDecomp(tree, options.directory),
    async (folder, report) => work(openDecomp(folder, report)),
  );
}

/** A generator that leaves its work to the project's game. */
export function generatorFor<Name extends keyof Additions>(name: Name) {
  return (tree: Tree, options: Additions[Name]): Promise<void> =>
    runGenerator(tree, options, async (decomp) => {
      const generators: Generators = GAMES[decomp.project.game].scaffold();
      await generators[name](decomp, options);
    });
}
