import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Log, sourceFile } from '../../plugin/support/diagnostics';
import { diskReader } from '../../plugin/build/disk-reader';
import { Folder } from '../../plugin/build/testing/folder';
import { extractAudio } from '../../plugin/commands/extract/extract-audio';
import { bareDecomp, buildRows, digest } from '../../plugin/commands/extract/testing/game';
import { readNames } from '../../plugin/games/zelda/rom/names';
import { bankOf, fontOf, rowsOf } from '../../plugin/games/zelda/rom/testing/small-game';
import { readSamplebank } from '../../plugin/games/zelda/banks/read';
import { readCompressed } from '../../plugin/audio/samples/compressed';
import { readSoundfont } from '../../plugin/games/zelda/fonts/read';
import { describeShared, repoRoot, sharedPath } from '../support/shared';

const folders = [];
const track = (folder) => folders[folders.push(folder) - 1];
afterEach(() => folders.splice(0).forEach((folder) => folder.remove()));

function succeed(command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8' });
  expect({ status, stdout, stderr }).toMatchObject({ status: 0 });
  return stdout + stderr;
}
const cli = (...args) => succeed(process.execPath, `${repoRoot}/dist/plugin/cli/main.js`, ...args);

function modelOf(path, bytes) {
  const file = sourceFile(path, bytes);
  return path.startsWith('samplebanks')
    ? readSamplebank(file, new Log()).bank
    : readSoundfont(file, new Log()).font;
}

async function expectRoundTrip(rows, options) {
  const folder = track(bareDecomp(rows, { ...options, config: 'silence: [names-missing]' }));
  expect((await extractAudio(folder.root)).diagnostics).toEqual([]);
  expect(digest(await buildRows(folder.root))).toEqual(digest(rows));
}

describeShared.each([
  ['oot', 'gc-eu-mq-dbg'],
  ['mm', 'n64-us'],
])('the %s ROM', (game, version) => {
  const corpus = (...parts) => sharedPath('corpus', game, ...parts);
  const tree = `extracted/${version}/assets/audio`;

  it('extracts to the original’s files and XML, which build to the expected outputs', () => {
    const folder = track(new Folder().copyFrom(corpus('workspace')));
    const names = folder.files(tree);
    folder.remove('extracted');
    expect(cli('extract', '-C', folder.root, '--rom', corpus('rom/baserom.z64'))).not.toMatch(
      /warning|note:/,
    );

    expect(folder.files(tree)).toEqual(['.extracted.json', ...names]);
    for (const path of names.filter((name) => name.endsWith('.xml'))) {
      expect(modelOf(path, folder.read(`${tree}/${path}`))).toEqual(
        modelOf(path, readFileSync(corpus('workspace', tree, path))),
      );
    }
    cli('build', '-C', folder.root);
    succeed(sharedPath('corpus/check'), corpus('expected'), folder.path(`build/${version}/assets/audio`));
  });

  it('leaves the original extractor’s tree as it is, given the loose segments', () => {
    const folder = track(
      new Folder()
        .copyFrom(corpus('workspace'))
        .copyFrom(corpus('rom/segments'), `extracted/${version}/baserom`),
    );
    const before = folder.hashes(tree);
    expect(cli('extract', '-C', folder.root)).toMatch(/wrote 0 files.*extract-kept/s);
    expect(folder.hashes(tree)).toEqual({ ...before, '.extracted.json': expect.any(String) });
  });

  it('is refused by the other game', async () => {
    const other = sharedPath('corpus', game === 'mm' ? 'oot' : 'mm', 'workspace');
    const folder = track(
      new Folder()
        .copyFrom(`${other}/baseroms`, 'baseroms')
        .copyFrom(`${other}/assets/audio`, 'assets/audio'),
    );
    const { diagnostics } = await extractAudio(folder.root, { rom: corpus('rom/baserom.z64') });
    expect(diagnostics).toMatchObject([{ code: 'rom-wrong-game' }]);
  });
});

describeShared('extraction', () => {
  it.each([
    ['oot', 'ntsc-1.0'],
    ['mm', 'n64-us'],
  ])('takes the hack workspace, as %s, back to the same segments', async (game, version) => {
    const hack = track(new Folder().copyFrom(sharedPath('corpus/hack/workspace')));
    hack.write('assets/audio/audio.yml', `game: ${game}\nversion: ${version}\n`);
    await expectRoundTrip(await buildRows(hack.root), { game, version });
  });

  it('takes the stubborn sample back to the same frames', async () => {
    const stubborn = readCompressed(
      sourceFile('stubborn', readFileSync(sharedPath('samples/faults/stubborn.half.aifc'))),
    );
    await expectRoundTrip(
      rowsOf([bankOf(0, { Stubborn: { baseNote: 60, ...stubborn } })], [fontOf(0, 0, ['Stubborn'])]),
    );
  });

  it.each([
    ['ntsc-1.0', 432, 0],
    ['pal-1.1', 430, 3],
  ])('reads the real names of %s', (version, count, firstProgram) => {
    const log = new Log();
    const { banks, fonts } = readNames(
      diskReader(sharedPath('corpus/oot/workspace')),
      'assets/xml/audio',
      version,
      log,
    );
    expect([log.items, banks.get(0).samples.length, [...fonts.get(10).instruments.keys()][0]]).toEqual([
      [],
      count,
      firstProgram,
    ]);
  });
});
