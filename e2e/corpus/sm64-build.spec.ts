import { execFileSync } from 'node:child_process';
import { Builder } from '../../plugin/build/build';
import { Folder } from '../../plugin/build/testing/folder';
import { describeShared, sharedPath } from '../support/shared';

const PORT = 'endian: little\npointerBits: 64\n';
/** The corpus's stand-in for the sound player has one size in all versions, which is too large for jp. */
const TRUE_WARNINGS = { jp: ['sequence-over-budget'] };

describeShared("Super Mario 64's corpus", () => {
  describe.each(['game', 'hack'])('%s', (name) => {
    let folder;
    beforeAll(() => (folder = new Folder().copyFrom(sharedPath('sm64', name, 'workspace'))));
    afterAll(() => folder.remove());

    test.each(['us', 'jp', 'eu', 'sh', 'us-le64'])(
      'builds to the bytes of the original for %s',
      async (set) => {
        const [version, port] = set.split('-');
        folder.write('sound/audio.yml', `game: sm64\nversion: ${version}\n${port ? PORT : ''}`);
        const { ok, diagnostics } = await new Builder(folder.root).build();
        expect(ok).toBe(true);
        if (name === 'game') expect(diagnostics.map(({ code }) => code)).toEqual(TRUE_WARNINGS[set] ?? []);
        const check = [
          sharedPath('sm64/check'),
          sharedPath('sm64', name, `expected-${set}`),
          folder.path(`build/${version}/sound`),
        ];
        expect(execFileSync('python3', check).toString()).toMatch(/^([1-9]\d*) of \1 outputs match\n$/);
      },
    );
  });
});
