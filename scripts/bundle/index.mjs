// Bundles the sources with esbuild. Each entry point, and each module that is named in a `require`, keeps its path
// in the output. What several of them import goes in plugin/shared/, so that every module exists once.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { toCommonJs } from './commonjs.mjs';
import { BUNDLED, bundleLibraries } from './libraries.mjs';
import { libraryPath, OUTPUT_ROOT, readModule, REQUIRE } from './modules.mjs';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const slashed = (path) => path.replaceAll(sep, '/');

async function link(entries, outdir) {
  const lazy = new Set();
  const sources = {
    name: 'sources',
    setup(bundler) {
      bundler.onResolve({ filter: /^[^.]/ }, ({ path }) => ({
        path: BUNDLED.includes(path) ? libraryPath(path) : path,
        external: true,
      }));
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const { code, required, resolved } = readModule(ROOT, slashed(relative(ROOT, path)).slice(0, -3));
        for (const name of [...required, ...resolved]) lazy.add(name);
        // Without an export, esbuild would take a script for CommonJS.
        return { contents: `${code}\nexport {};`, loader: 'ts' };
      });
    },
  };
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: entries.map((name) => ({ in: `./${name}.ts`, out: name })),
    outdir,
    chunkNames: 'plugin/shared/[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    write: false,
    plugins: [sources],
  });
  const all = new Set([...entries, ...lazy]);
  return all.size > entries.length ? link([...all], outdir) : outputFiles;
}

/** Writes the named modules, with all that they load, below `outdir`. A name is a path without `.ts`. */
export async function bundle(entries, outdir) {
  const [files] = await Promise.all([link([...new Set(entries)], outdir), bundleLibraries(ROOT, outdir)]);
  for (const { path, text } of files) {
    const wayUp = slashed(relative(dirname(path), outdir)) || '.';
    const code = toCommonJs(text).replaceAll(REQUIRE, 'require').replaceAll(`"${OUTPUT_ROOT}/`, `"${wayUp}/`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code, { mode: code.startsWith('#!') ? 0o755 : 0o644 });
  }
}
