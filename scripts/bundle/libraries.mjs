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
  });
  const folders = Object.keys(metafile.inputs).map(
    (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)[0],
  );
  const licences = [...new Set([...folders, ...IN_PAGE])]
    .sort()
    .map((folder) => licenceOf(join(root, folder)));
  writeFileSync(join(outdir, 'THIRD-PARTY-LICENSES.txt'), `${licences.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}
