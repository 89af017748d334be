// Reads our sources for the bundler: which modules are loaded lazily, and by whom.
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { BUNDLED, LIBRARY_DIR } from './libraries.mjs';

/** Stands for the way from a bundle to the output folder, which is known only once the bundles are. */
export const OUTPUT_ROOT = '@output';
/** Stands for `require`, which esbuild would follow or replace. */
export const REQUIRE = '__lazyRequire';

const LAZY_PATH = /\brequire(\.resolve)?\(\s*'([^']+)',?\s*\)/g;

export const libraryPath = (name) => `${OUTPUT_ROOT}/${LIBRARY_DIR}/${name}.js`;

/** A module's name is its path from the root, without `.ts`. */
function moduleAt(root, from, path) {
  const base = posix.join(posix.dirname(from), path);
  const found = [base, `${base}/index`].find((name) => existsSync(join(root, `${name}.ts`)));
  if (!found) throw new Error(`${from}.ts requires "${path}", which is not a module`);
  return found;
}

/**
 * A module's code, in which each `require` names a file of the output, and `__dirname` is the module's own
 * folder there. `required` are the modules that it loads itself, and `resolved` those for another thread.
 */
export function readModule(root, name) {
  const source = readFileSync(join(root, `${name}.ts`), 'utf8');
  if (/^export (let|var) /m.test(source)) throw new Error(`${name}.ts exports a variable; export a function`);
  const [required, resolved] = [[], []];
  const outputOf = (path, list) => {
    if (BUNDLED.includes(path)) return libraryPath(path);
    if (!path.startsWith('.')) return path;
    if (path.endsWith('/package.json')) return `${OUTPUT_ROOT}/../package.json`;
    list.push(moduleAt(root, name, path));
    return `${OUTPUT_ROOT}/${list.at(-1)}.js`;
  };
  const folder = `require('node:path').join(__dirname, '${OUTPUT_ROOT}/${posix.dirname(name)}')`;
  const code = source
    .replace(
      LAZY_PATH,
      (_, resolve = '', path) => `require${resolve}('${outputOf(path, resolve ? resolved : required)}')`,
    )
    .replace(/\b__dirname\b/g, folder)
    .replace(/\brequire(?=\(|\.resolve\()/g, REQUIRE);
  return { code, required, resolved };
}
