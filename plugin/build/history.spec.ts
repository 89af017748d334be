import fs from 'node:fs';
import fc from 'fast-check';
import { build, Builder } from './build';
import { STAGES } from '../games/pipeline/stages';
import { snapshotHolds } from './state';
import {
  addClick,
  addSequence,
  BAND,
  CONFIG,
  EXTRACTED,
  KICK,
  MEADOW,
  removeSequence,
  TABLE,
} from './testing/edits';
import { differing, EXAMPLE, Folder } from './testing/folder';

const pick = (items, n) => items[n % items.length];
const sourcesIn = (folder, kind) =>
  folder.files(`assets/audio/${kind}`).map((name) => `assets/audio/${kind}/${name}`);
const rewrite = (folder, path, pattern, text) =>
  folder.exists(path) && folder.write(path, folder.read(path).toString().replace(pattern, text));

/** What people and programs do to a checkout. Each takes a number that decides the details. */
const EDITS = {
  sample: (folder, n) => addClick(folder, pick(sourcesIn(folder, 'samples'), n), 9000 * (n % 3)),
  tempo: (folder, n) => rewrite(folder, MEADOW, /tempo +\w+/, `tempo ${pick([90, 108, 'OOT_REVISION'], n)}`),
  envelope: (folder, n) => rewrite(folder, BAND, /Release="\d+"/, `Release="${120 + (n % 3)}"`),
  program: (folder, n) => rewrite(folder, BAND, /ProgramNumber="7\d"/, `ProgramNumber="${72 + (n % 3)}"`),
  header: (folder, n) => rewrite(folder, 'include/notation.h', /(define SMOOTH +)\w+/, `$1${n % 3}`),
  hideHeader: (folder) => {
    const path = 'assets/audio/sequences/notation.h';
    if (folder.exists(path)) folder.remove(path);
    else folder.write(path, `${folder.read('include/notation.h')}\n#undef SMOOTH\n#define SMOOTH 99\n`);
  },
  rule: (folder, n) => {
    const rule = pick(['encoder: best', 'rate: 16000', 'gain: -3'], n);
    folder.write(
      CONFIG,
      `game: oot\nversion: ntsc-1.0\nsamples: [{ match: "**/${pick(['Hat', 'Coin'], n)}*", ${rule} }]\n`,
    );
  },
  toggleSequence: (folder, n) => {
    const name = `Extra${n % 2}`;
    if (folder.read(TABLE).includes(name)) return removeSequence(folder, name);
    folder.write('assets/audio/sequences/tail.bin', Uint8Array.of(0xff));
    addSequence(folder, name, '.incbin "tail.bin"');
  },
  incbin: (folder, n) => folder.write('assets/audio/sequences/tail.bin', Uint8Array.of(0xdb, n % 3, 0xff)),
  renameSequence: (folder) => {
    const names = ['Lantern.seq', 'night/Lamp.seq'].map((name) => `assets/audio/sequences/${name}`);
    folder.move(...(folder.exists(names[0]) ? names : names.reverse()));
  },
  override: (folder, n) => {
    const path = pick([KICK, BAND, MEADOW], n);
    if (!folder.exists(path)) folder.write(path, folder.read(`${EXTRACTED}/${path}`));
    else if (n % 2) folder.move(path, `${EXTRACTED}/${path}`);
    else folder.write(`${EXTRACTED}/${path}`, folder.read(path));
  },
  toggleError: (folder) => {
    const path = 'assets/audio/samples/Broken.flac';
    if (folder.exists(path)) folder.remove(path);
    else folder.write(path, 'not a recording, however long it goes on');
  },
  checkOut: (folder) => {
    for (const name of ['assets', 'include', 'extracted']) folder.remove(name);
    folder.copyFrom(EXAMPLE);
    for (const name of sourcesIn(folder, '.')) fs.utimesSync(folder.path(name), 1, 1);
  },
  alterOutput: (folder, n) => {
    const outputs = folder.files('build').filter((name) => name.includes('assets/audio'));
    folder.write(`build/${pick(outputs, n)}`, 'altered');
  },
  lose: (folder, n) =>
    folder.remove(
      pick(['.nx', 'build/ntsc-1.0/.n64-audio/state', 'build/ntsc-1.0/assets/audio/soundfonts'], n),
    ),
};

const step = fc.record({
  edits: fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(1000)), {
    minLength: 1,
    maxLength: 3,
  }),
  version: fc.constantFrom('ntsc-1.0', 'ntsc-1.0', 'ntsc-1.0', 'pal-1.1'),
  stageFirst: fc.option(fc.constantFrom(...STAGES), { freq: 2 }),
  watching: fc.boolean(),
});

async function cleanBuild(folder, version) {
  const clean = new Folder().copyFrom(folder.root);
  const { ok } = await build(clean.root, { version });
  const hashes = clean.hashes(`build/${version}/assets/audio`);
  clean.remove();
  return ok ? hashes : undefined;
}

test('after any history of edits the outputs are those of a clean build', async () => {
  const seen = { good: 0, failed: 0 };
  const property = fc.asyncProperty(fc.array(step, { minLength: 12, maxLength: 12 }), async (history) => {
    const folder = new Folder().copyFrom(EXAMPLE);
    const watcher = new Builder(folder.root);
    await watcher.build();
    try {
      for (const { edits, version, stageFirst, watching } of history) {
        const outputs = `build/${version}/assets/audio`;
        for (const [name, n] of edits)
          if (name !== 'sample' || !folder.exists('assets/audio/samples/Broken.flac')) EDITS[name](folder, n);
        if (stageFirst) await build(folder.root, { version, stages: [stageFirst] });
        const [hashes, mtimes] = [folder.hashes(outputs), folder.mtimes(outputs)];
        const lookedFresh =
          watcher.snapshot.project.version === version && snapshotHolds(folder.root, watcher.snapshot);

        const result = await (watching
          ? watcher.build({ version })
          : build(folder.root, { version, outputsOnly: true }));
        const wanted = await cleanBuild(folder, version);
        seen[result.ok ? 'good' : 'failed']++;
        expect(result.ok).toBe(wanted !== undefined);
        expect(folder.hashes(outputs)).toEqual(wanted ?? hashes);
        expect(differing(mtimes, folder.mtimes(outputs))).toEqual(differing(hashes, folder.hashes(outputs)));
        if (lookedFresh) expect(result.written).toEqual([]);
      }
    } finally {
      folder.remove();
    }
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 64), numRuns: 8, endOnFailure: true });
  expect(seen.good).toBeGreaterThan(40);
  expect(seen.failed).toBeGreaterThan(0);
});
