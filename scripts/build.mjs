// Compiles the package into dist/. Types are checked by `npm run typecheck`, not here.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';

await import('./build-wasm.mjs');
await import('./build-report.mjs');

// tsc leaves the output of a deleted source, which would be packed.
rmSync('dist', { recursive: true, force: true });
const require = createRequire(import.meta.url);
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], { stdio: 'inherit' });
