// The assembler alone in a new process, module loading included, on the corpus's sequences.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from './support.mjs';

const require = createRequire(import.meta.url);
const SELF = fileURLToPath(import.meta.url);
const CORPUS = resolve(process.env.N64_AUDIO_CORPUS ?? '', 'corpus/oot');
const ROOT = join(CORPUS, 'workspace');
const [DIAGNOSTICS, ASSEMBLER] = [
  'plugin/support/diagnostics/index',
  'plugin/games/zelda/sequences/assemble',
];
const FOLDERS = ['assets/audio/sequences', 'extracted/gc-eu-mq-dbg/assets/audio/sequences'];

/** `rounds` is how often to assemble them all; with 0, only the sequence of median size, once. */
function measure(bundled, rounds, headerDir) {
  const files = new Map();
  const read = (path) => {
    const full = resolve(ROOT, path);
    if (!files.has(path)) files.set(path, existsSync(full) ? { path, bytes: readFileSync(full) } : undefined);
    return files.get(path);
  };
  const all = FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder)).map((name) => read(`${folder}/${name}`)),
  );
  const typical = all.toSorted((a, b) => a.bytes.length - b.bytes.length)[all.length >> 1];
  const includeDirs = ['include', ...(headerDir ? [headerDir] : []), join(CORPUS, 'expected/soundfonts')];
  const options = {
    reader: { read, list: () => [] },
    game: 'oot',
    defines: {},
    includeDirs,
    assemblerIncludeDirs: [],
  };

  const [start, usage] = [performance.now(), process.cpuUsage()];
  const log = new (require(join(bundled, DIAGNOSTICS)).Log)();
  const { assembleSequence } = require(join(bundled, ASSEMBLER));
  for (const file of rounds ? Array(rounds).fill(all).flat() : [typical])
    assembleSequence(file, options, log);
  if (log.items.length) throw new Error(log.items[0].message);
  const { user, system } = process.cpuUsage(usage);
  return {
    wall: performance.now() - start,
    cpu: (user + system) / 1000,
  };
}

function medians(bundled, rounds, headerDir, count) {
  const runs = Array.from({ length: count }, () =>
    JSON.parse(execFileSync(process.execPath, [SELF, bundled, String(rounds), headerDir])),
  );
  const of = (key) => Math.round(median(runs.map((run) => run[key])));
  return { value: `${of('wall')} ms`, note: `${of('cpu')} ms of CPU` };
}

/** `checkout` is a clone of the oot decompilation, for the rows with its `aseq.h`. */
export async function run({ checkout, runs = 5 } = {}) {
  if (!existsSync(ROOT))
    return [{ name: 'Assemble sequences', value: 'needs the corpus, at N64_AUDIO_CORPUS' }];
  const { bundleModules } = await import('../support/modules.mjs');
  const bundled = await bundleModules([DIAGNOSTICS, ASSEMBLER]);
  const headers = [
    ['built-in header', ''],
    ...(checkout ? [['aseq.h', resolve(checkout, 'include/audio')]] : []),
  ];
  return headers.flatMap(([title, headerDir]) => [
    { name: `Assemble one sequence, ${title}`, ...medians(bundled, 0, headerDir, runs) },
    { name: `Assemble 109 sequences, ${title}`, ...medians(bundled, 1, headerDir, runs) },
    { name: `Assemble them ten times, ${title}`, ...medians(bundled, 10, headerDir, runs) },
  ]);
}

if (process.argv[1] === SELF)
  console.log(JSON.stringify(measure(process.argv[2], Number(process.argv[3]), process.argv[4])));
