// Writes the checksums of the macros in upstream's aseq.h, from a checkout of zeldaret/oot or zeldaret/mm:
//
//   node scripts/aseq-checksums.mjs CHECKOUT [--check]
//
// A listed macro is encoded from the instruction table instead of being run. So before you commit a new list,
// read what upstream changed and make the table do the same. With --check, it only says whether the list is current.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const GAMES = ['oot', 'mm'];
const PER_LINE = 8;
const inHeader = (path) =>
  fileURLToPath(new URL(`../plugin/games/zelda/dialect/header/${path}`, import.meta.url));

function load(entry) {
  const options = { bundle: true, write: false, platform: 'node', packages: 'external', logLevel: 'error' };
  const module = {};
  const [{ text }] = buildSync({ entryPoints: [entry], ...options }).outputFiles;
  new Function('module', 'require', text)(module, createRequire(import.meta.url));
  return module.exports;
}

function wrapped(checksums, indent) {
  const lines = [];
  for (let i = 0; i < checksums.length; i += PER_LINE) lines.push(checksums.slice(i, i + PER_LINE).join(' '));
  return `\`${lines.map((line) => `\n${indent}${line}`).join('')}\``;
}

const [checkout = '', flag] = process.argv.slice(2);
const source = join(checkout, 'include/audio/aseq.h');
if (!checkout || !existsSync(source)) {
  console.error('Give a checkout that has include/audio/aseq.h.');
  process.exit(2);
}

const { listChecksums } = load(inHeader('testing/list-checksums.ts'));
const lists = GAMES.map((game) => listChecksums(readFileSync(source, 'utf8'), game));
const shared = lists[0].filter((checksum) => lists.every((list) => list.includes(checksum)));
const own = lists.map((list) => list.filter((checksum) => !shared.includes(checksum)));
const text = `// Written by scripts/aseq-checksums.mjs: \`checksumOf\` each macro of upstream's aseq.h.

export const SHARED_CHECKSUMS = ${wrapped(shared, '  ')};

export const OWN_CHECKSUMS: Record<string, string> = {
${GAMES.map((game, i) => `  ${game}: ${wrapped(own[i], '    ')},\n`).join('')}};
`;

const target = inHeader('checksum-list.ts');
if (flag !== '--check') writeFileSync(target, text);
else if (readFileSync(target, 'utf8') !== text) {
  console.error(`The list differs from ${source}.`);
  process.exit(1);
}
