// The libraries that ship inside the package. Each other one is installed beside it, as `dependencies` lists.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

/** spessasynth_core asks for the "latest" stb-vorbis, whatever that is. The others load faster as one file. */
export const BUNDLED = ['spessasynth_core', 'zod', 'picomatch', 'picocolors'];
/** These are inside the report's page. */
const IN_PAGE = ['node_modules/mediabunny'];
export const LIBRARY_DIR = 'plugin/libraries';

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  // A user must be able to replace an LGPL library, such as codec-parser.
  if (files.length === 0 || /GPL/.test(license)) throw new Error(`${name} (${license}) may not be bundled`);
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** All of zod takes longer to load than a small build takes, so only the functions that the sources call are kept. */
function usedPartsOfZod(root) {
  const sources = readdirSync(join(root, 'plugin'), { recursive: true }).filter((path) =>
    /(?<!\.spec|\.generated)\.ts$/.test(path),
  );
  const calls = sources.flatMap((path) => [
    ...readFileSync(join(root, 'plugin', path), 'utf8').matchAll(/\bz\s*\.(core\.)?(\w+)\(/g),
  ]);
  const parts = (prefix) =>
    [
      ...new Set(
        calls.flatMap(([, own = '', name]) => (own === prefix ? `${name}: ${prefix || 'all.'}${name}` : [])),
      ),
    ].join();
  const contents = `import * as all from 'zod'; import * as core from 'zod/v4/core';
export const z = { ${parts('')}, core: { ${parts('core.')} } };`;
  return {
    name: 'used-parts-of-zod',
    setup(bundler) {
      bundler.onResolve({ filter: /^zod$/ }, ({ path, kind }) =>
        kind === 'entry-point' ? { path, namespace: 'used' } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace: 'used' }, () => ({ contents, resolveDir: root }));
    },
  };
}

export async function bundleLibraries(root, outdir) {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: Object.fromEntries(BUNDLED.map((name) => [name, name])),
    outdir: join(outdir, LIBRARY_DIR),
    bundle: true,
    platform: 'node',
    target: 'node20',
    minifyWhitespace: true,
    preserveSymlinks: true,
    metafile: true,
    plugins: [usedPartsOfZod(root)],
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const licences = [...new Set([...folders, ...IN_PAGE])]
    .sort()
    .map((folder) => licenceOf(join(root, folder)));
  writeFileSync(join(outdir, 'THIRD-PARTY-LICENSES.txt'), `${licences.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}
