// Bundles the report's browser code into a module of two strings, which plugin/report/page.ts puts in the page.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const inReport = (path) => fileURLToPath(new URL(`../plugin/report/${path}`, import.meta.url));

/** The player shares modules with the compilers, and never calls the parts of them that need Node. */
const withoutNode = {
  name: 'without-node',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(path|buffer)$/ }, ({ path }) => ({ path, namespace: 'absent' }));
    bundler.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: 'module.exports = {};' }));
  },
};

const { outputFiles } = await build({
  entryPoints: { page: inReport('client/main.ts'), style: inReport('client/style/index.css') },
  outdir: 'unused',
  write: false,
  bundle: true,
  minify: true,
  target: 'es2023',
  plugins: [withoutNode],
});
const text = (extension) => JSON.stringify(outputFiles.find(({ path }) => path.endsWith(extension)).text);

const target = inReport('client.generated.ts');
const content = `// Made by scripts/build-report.mjs from plugin/report/client
export const SCRIPT: string = ${text('.js')};
export const STYLE: string = ${text('.css')};
`;
if (!existsSync(target) || readFileSync(target, 'utf8') !== content) writeFileSync(target, content);
