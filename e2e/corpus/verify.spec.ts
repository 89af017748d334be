import { spawnSync } from 'node:child_process';
import { Folder } from '../../plugin/build/testing/folder';
import { describeShared, repoRoot, sharedPath } from '../support/shared';

describeShared.each([
  ['oot', 'gc-eu-mq-dbg'],
  ['mm', 'n64-us'],
])('verify on the %s ROM', (game, version) => {
  const tree = `extracted/${version}/assets/audio`;
  let folder;
  beforeAll(() => (folder = new Folder().copyFrom(sharedPath('corpus', game, 'workspace'))));
  afterAll(() => folder.remove());

  function verify() {
    const rom = sharedPath('corpus', game, 'rom/baserom.z64');
    const args = [`${repoRoot}/dist/plugin/cli/main.js`, 'verify', '--rom', rom];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: folder.root,
      encoding: 'utf8',
    });
    const blamed = [...stderr.matchAll(/^([^:\s]+).* error: .*verify-differs/gm)].map(([, file]) => file);
    return { status, stdout, blamed };
  }

  function expectBlamed(path, edit) {
    const before = folder.read(path);
    edit(path);
    expect(verify()).toMatchObject({ status: 1, blamed: expect.arrayContaining([path]) });
    folder.write(path, before);
  }

  const first = (below, pattern) =>
    folder
      .files(below)
      .map((name) => `${below}/${name}`)
      .find((path) => pattern.test(folder.read(path)));

  it('passes', () => {
    expect(verify()).toEqual({ status: 0, stdout: expect.stringContaining('the audio matches'), blamed: [] });
  });

  it('names an edited sample', () => {
    const [one, other] = folder.files(`${tree}/samples`).filter((name) => name.endsWith('.wav'));
    expectBlamed(`${tree}/samples/${one}`, (path) =>
      folder.write(path, folder.read(`${tree}/samples/${other}`)),
    );
  });

  it.each([
    ['bank', `${tree}/samplebanks`, /CACHE_LOAD_EITHER_NOSYNC/, 'CACHE_LOAD_EITHER'],
    ['font', `${tree}/soundfonts`, /Arg="327\d\d"/, 'Arg="31234"'],
    ['extracted sequence', `${tree}/sequences`, /^\W*(\/\*.*\*\/)?\s*tempo\s.*/m, 'tempo 77'],
    ['hand-written sequence', 'assets/audio/sequences', /\bvol\s+\d+/, 'vol 3'],
    ['table', 'include/tables', /(?<=^DEFINE_SEQUENCE.*)CACHE_LOAD_TEMPORARY/m, 'CACHE_LOAD_EITHER'],
  ])('names an edited %s', (_, below, pattern, replacement) => {
    expectBlamed(first(below, pattern), (path) => folder.replace(path, pattern, replacement));
  });
});
