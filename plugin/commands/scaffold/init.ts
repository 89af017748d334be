import type { InitOptions } from '../../config/options/init';
import type { Tree } from '@nx/devkit';
import { posix } from 'node:path';
import { stringify } from 'yaml';
import { CONFIG_PATH } from '../../config/resolve';
import type { Config } from '../../config/schema';
import { decodeText, Fault } from '../../support/diagnostics';
import { type Decomp, Folder, type Report } from '../../games/scaffolding/decomp';
import { configuredFolders, namedFolder, nearestFolder } from './locate';
import { openDecomp, runIn } from './run';
import { type Choices, detectConfig, holdsDecomp } from '../../games/zelda/scaffold/init/detect';
import { hookMakefile, hookToolsMakefile } from '../../games/zelda/scaffold/init/makefile';
import { addStarterProject } from '../../games/zelda/scaffold/init/starter';
import { ignore, PLUGIN, registerPlugin } from './workspace';

function locate(tree: Tree, directory?: string): Folder {
  if (directory) return namedFolder(tree, directory);
  return nearestFolder(tree, holdsDecomp) ?? configuredFolders(tree)[0] ?? new Folder(tree, '.');
}

/** The path of a file in the workspace's `node_modules`, from a folder of the decomp. */
function installed(folder: Folder, from: string, path: string): string {
  return posix.relative(posix.join('/', folder.root, from), `/node_modules/${path}`);
}

function writeConfig(folder: Folder, config: Config, { say }: Report): void {
  const schema = installed(folder, posix.dirname(CONFIG_PATH), `${PLUGIN}/schemas/audio.schema.json`);
  folder.create(CONFIG_PATH, `# yaml-language-server: $schema=${schema}\n${stringify(config)}`);
  say(`The game is ${config.game}, and the version ${config.version}.`);
  if (config.baseNotes) say('tools/audio mirrors base notes about C4, so audio.yml says to do the same.');
  for (const [name, { like }] of Object.entries(config.versions ?? {})) {
    say(`The Makefile's own version ${name} starts with the macros of ${like}. audio.yml can change that.`);
  }
}

function checkChoices(
  { project }: Decomp,
  { game = project.game, gameVersion = project.version }: Choices,
): void {
  if (game === project.game && gameVersion === project.version) return;
  const message = `this project is set up for ${project.game} ${project.version} already`;
  throw new Fault('option-invalid', message, { file: CONFIG_PATH }, { hint: 'edit that file to change it' });
}

function hookMake(decomp: Decomp): void {
  const text = decodeText(decomp.read('Makefile').bytes);
  const hooked = hookMakefile(text, installed(decomp, '.', '.bin/n64-audio'));
  if (hooked === undefined) {
    const message = 'this has no rules for $(BUILD_DIR)/assets/audio, so it is left as it is';
    const hint = "the plugin's docs/generators.md has the rules to add";
    return decomp.log.warn('not-hooked', message, { file: 'Makefile' }, { hint });
  }
  if (hooked !== text) decomp.say('make now builds and extracts the audio with n64-audio.');
  decomp.edit('Makefile', () => hooked);
  if (decomp.has('tools/Makefile')) decomp.edit('tools/Makefile', hookToolsMakefile);
}

async function setUp(folder: Folder, report: Report, options: InitOptions): Promise<void> {
  const isNew = !holdsDecomp(folder);
  if (!folder.has(CONFIG_PATH)) writeConfig(folder, detectConfig(folder, options), report);
  const decomp = openDecomp(folder, report);
  checkChoices(decomp, options);

  const workspace = new Folder(folder.tree, '.');
  registerPlugin(workspace);
  const { buildDir, extractedDir, version } = decomp.project;
  // One rule covers the folders of all versions.
  const tops = [buildDir, extractedDir].map((path) =>
    posix.basename(path) === version ? posix.dirname(path) : path,
  );
  const generated = tops.filter((path) => /^\w[\w./-]*$/.test(path));
  const tools = ['node_modules', '.nx'];
  if (folder.root !== '.') ignore(workspace, tools);
  ignore(folder, [...(folder.root === '.' ? tools : ['.nx']), ...generated]);

  if (decomp.has('Makefile') && !options.skipMakefile) hookMake(decomp);
  if (isNew) await addStarterProject(decomp);
}

export function init(tree: Tree, options: InitOptions = {}): Promise<void> {
  return runIn(
    () => locate(tree, options.directory),
    (folder, report) => setUp(folder, report, options),
  );
}
