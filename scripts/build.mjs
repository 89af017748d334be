// Compiles the package into dist/. Types are checked by `npm run typecheck`, not here.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { bundle, ROOT } from './bundle/index.mjs';

await import('./build-wasm.mjs');
await import('./build-report.mjs');

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** Every module that a manifest names for Nx to load. */
const declared = ['executors.json', 'generators.json', 'migrations.json'].flatMap((manifest) =>
  [...read(manifest).matchAll(/"\.\/dist\/([\w/-]+)"/g)].map(([, name]) => name),
);
const workers = readdirSync(join(ROOT, 'plugin'), { recursive: true })
  .filter((path) => path.endsWith('-worker.ts'))
  .map((path) => `plugin/${path.replaceAll(sep, '/').slice(0, -3)}`);

const dist = join(ROOT, 'dist');
rmSync(dist, { recursive: true, force: true });
await bundle(['plugin/index', 'plugin/cli/main', 'executors/build/main', ...declared, ...workers], dist);

// The one module with types to export. They name none of our other modules.
const { transpileDeclaration } = createRequire(import.meta.url)('typescript');
writeFileSync(join(dist, 'plugin/index.d.ts'), transpileDeclaration(read('plugin/index.ts'), {}).outputText);
