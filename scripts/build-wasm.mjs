// Compiles the AssemblyScript kernels of the codec and the player, each into a TypeScript module that holds
// the WebAssembly.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(import.meta.url);
const FOLDERS = ['plugin/audio/samples/codec', 'plugin/audio/synth'];

/** Changes with anything that shapes the output: the sources, this script and the compiler. */
function fingerprint(sources) {
  const compiler = createRequire(script).resolve('assemblyscript/package.json');
  const names = readdirSync(sources).filter((name) => name.endsWith('.ts'));
  const hash = createHash('sha256');
  for (const path of [script, compiler, ...names.sort().map((name) => join(sources, name))]) {
    hash.update(readFileSync(path));
  }
  return hash.digest('hex');
}

/** A decorator on a function is not TypeScript, so the sources keep theirs in a comment that linters accept. */
function readSource(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^\/\/ @inline/gm, '@inline') : null;
}

async function compile(sources) {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = '--outFile kernels.wasm -O3 --noAssert --runtime stub --enable simd --use abort=';
  let wasm;
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', sources, ...flags.split(' ')], {
    readFile: readSource,
    writeFile: (_name, bytes) => (wasm = bytes),
  });
  if (error) {
    console.error(stderr.toString());
    process.exit(1);
  }
  return Buffer.from(wasm);
}

for (const folder of FOLDERS) {
  const sources = resolve(script, '../..', folder, 'assembly');
  const output = join(sources, '../kernels.generated.ts');
  const heading = `// Made by scripts/build-wasm.mjs from ${fingerprint(sources)}\n`;
  if (!existsSync(output) || !readFileSync(output, 'utf8').startsWith(heading)) {
    // One character for each byte, which Node and browsers alike unpack with no decoder.
    const text = (await compile(sources)).toString('hex').replace(/../g, '\\x$&');
    // A test run beside the build must never read half a module.
    const partial = `${output}.${process.pid}`;
    writeFileSync(partial, `${heading}export const KERNELS: string = '${text}';\n`);
    renameSync(partial, output);
  }
}
