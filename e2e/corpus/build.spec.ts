import { describeShared, sharedPath } from '../support/shared';
import { Workspace } from '../support/workspace';

describeShared('the corpus', () => {
  let workspace;
  afterEach(() => workspace.dispose());

  test.each([
    ['oot', 'oot', 'gc-eu-mq-dbg', 'expected'],
    ['mm', 'mm', 'n64-us', 'expected'],
    ['hack', 'oot', 'ntsc-1.0', 'expected-oot'],
    ['hack', 'mm', 'n64-us', 'expected-mm'],
  ])(
    '%s builds as %s to the bytes of the original, with no needless warning',
    (name, game, version, expected) => {
      workspace = new Workspace({ from: sharedPath('corpus', name, 'workspace') });
      workspace.write('assets/audio/audio.yml', `game: ${game}\nversion: ${version}\n`);
      const warnings = workspace.nx('build', 'audio').match(/warning: .*/g) ?? [];
      // Four recordings of the hack have a pitch fraction, which the WAV standard reads in another way.
      const isNeeded = (line) => name === 'hack' && line.includes('pitch fraction');
      expect(warnings.filter((line) => !isNeeded(line))).toEqual([]);
      const check = [
        sharedPath('corpus/check'),
        sharedPath('corpus', name, expected),
        `build/${version}/assets/audio`,
      ];
      expect(workspace.run('python3', check)).toMatch(/^([1-9]\d*) of \1 outputs match\n$/);
    },
  );
});
