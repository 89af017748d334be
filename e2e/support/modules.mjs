// The way in for scripts that call the plugin's modules outside Jest. dist/ holds only what the package needs.
import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundle, ROOT } from '../../scripts/bundle/index.mjs';

/** Bundles modules as the package's are, and gives the folder, which lasts as long as this process. */
export async function bundleModules(names) {
  const folder = mkdtempSync(join(tmpdir(), 'n64-modules-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  cpSync(join(ROOT, 'package.json'), join(folder, 'package.json'));
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  await bundle(names, join(folder, 'dist'));
  return join(folder, 'dist');
}

/** The exports of all the named modules, such as `plugin/build/build`, in one object. */
export async function loadModules(...names) {
  const require = createRequire(join(await bundleModules(names), 'index.js'));
  return Object.assign({}, ...names.map((name) => require(`./${name}.js`)));
}
