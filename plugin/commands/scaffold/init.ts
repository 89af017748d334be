import type { Tree } from '@nx/devkit';
import { posix } from 'node:path';
import { isMap, parseDocument, stringify } from 'yaml';
import type { InitOptions } from '../../config/options/init';
import { GAMES } from '../../games';
import type { Game } from '../../games/game';
import type { Adoption } from '../../games/scaffolding/adoption';
import { type Decomp, Folder, type Report } from '../../games/scaffolding/decomp';
import { insertLines } from '../../games/scaffolding/text';
import { Fault } from '../../support/diagnostics';
import { configOf, configuredFolders, namedFolder, nearestFolder } from './locate';
import { openDecomp, runIn } from './run';
import { exemptFromDefaults } from './target-defaults';
import { ignore, PLUGIN, registerPlugin } from './workspace';

const adoptionOf = (game: Game): Adoption => game.scaffold().adoption(game);

function holdsDecomp(folder: Folder): boolean {
  return Object.values(GAMES).some((game) => adoptionOf(game).holdsDecomp(folder));
}

function locate(tree: Tree, directory?: string): Folder {
  if (directory) return namedFolder(tree, directory);
  return nearestFolder(tree, holdsDecomp) ?? configuredFolders(tree)[0] ?? new Folder(tree, '.');
}

/** The path of a file in the workspace's `node_modules`, from a folder of the decomp. */
function installed(folder: Folder, from: string, path: string): string {
  return posix.relative(posix.join('/', folder.root, from), `/node_modules/${path}`);
}

/** The game that most points to. An empty folder gets the first of the list. */
function detectGame(folder: Folder, version?: string): Game {
  const games = Object.values(GAMES);
  const evidence = games.map((game) => adoptionOf(game).evidence(folder, version));
  const likeliest = games.filter((_, i) => evidence[i] > 0 && evidence[i] === Math.max(...evidence));
  if (likeliest.length === 1) return likeliest[0];
  if (!holdsDecomp(folder)) return games[0];
  const hint = `give ${games.map(({ name }) => `--game ${name}`).join(' or ')}`;
  throw new Fault('option-invalid', 'nothing here tells which game this is', undefined, { hint });
}

function writeConfig(folder: Folder, options: InitOptions, { say }: Report): void {
  const game = options.game ? GAMES[options.game] : detectGame(folder, options.gameVersion);
  const { settings, reasons } = adoptionOf(game).detectConfig(folder, options.gameVersion);
  const { configPath } = game.defaults;
  const schema = installed(folder, posix.dirname(configPath), `${PLUGIN}/schemas/audio.schema.json`);
  folder.create(configPath, `# yaml-language-server: $schema=${schema}\n${stringify(settings)}`);
  say(`The game is ${settings.game}, and the version ${settings.version}.`);
  reasons.forEach(say);
}

/** `audio.yml` with more settings at its top level. */
function withSettings(text: string, settings: object): string {
  const appended = insertLines(text, text.trimEnd().length, stringify(settings));
  if (parseDocument(appended).errors.length === 0) return appended;
  // It is indented, or in braces. The library keeps comments, but lays the file out in its own way.
  const document = parseDocument(text);
  if (isMap(document.contents)) for (const [key, value] of Object.entries(settings)) document.set(key, value);
  return document.toString();
}

function completeConfig(decomp: Decomp, adoption: Adoption): void {
  const { settings, reasons } = adoption.missingSettings(decomp);
  if (Object.keys(settings).length === 0) return;
  decomp.edit(decomp.project.configPath, (text) => withSettings(text, settings));
  reasons.forEach(decomp.say);
}

function checkChoices(
  { project }: Decomp,
  { game = project.game, gameVersion = project.version }: InitOptions,
): void {
  if (GAMES[game] === GAMES[project.game] && gameVersion === project.version) return;
  const message = `this project is set up for ${project.game} ${project.version} already`;
  const hint = 'edit that file to change it';
  throw new Fault('option-invalid', message, { file: project.configPath }, { hint });
}

function ignoreGenerated(decomp: Decomp, workspace: Folder): void {
  const { assetsDir, buildDir, extractedDir, version } = decomp.project;
  // One rule covers the folders of all versions.
  const tops = [buildDir, ...(extractedDir === assetsDir ? [] : [extractedDir])].map((path) =>
    [version, `${version}_`].includes(posix.basename(path).slice(0, version.length + 1))
      ? posix.dirname(path)
      : path,
  );
  const generated = tops.filter((path) => /^\w[\w./-]*$/.test(path));
  const tools = ['node_modules', '.nx'];
  if (decomp.root !== '.') ignore(workspace, tools);
  ignore(decomp, [...(decomp.root === '.' ? tools : ['.nx']), ...generated]);
}

async function setUp(folder: Folder, report: Report, options: InitOptions): Promise<void> {
  const isNew = !holdsDecomp(folder);
  if (!configOf(folder)) writeConfig(folder, options, report);
  const decomp = openDecomp(folder, report);
  checkChoices(decomp, options);
  const adoption = adoptionOf(GAMES[decomp.project.game]);
  completeConfig(decomp, adoption);

  const workspace = new Folder(folder.tree, '.');
  registerPlugin(workspace);
  exemptFromDefaults(workspace);
  ignoreGenerated(decomp, workspace);

  if (decomp.has('Makefile') && !options.skipMakefile)
    adoption.hookMake(decomp, installed(decomp, '.', '.bin/n64-audio'));
  if (isNew) await adoption.addStarter(decomp);
}

export function init(tree: Tree, options: InitOptions = {}): Promise<void> {
  return runIn(
    () => locate(tree, options.directory),
    (folder, report) => setUp(folder, report, options),
  );
}
