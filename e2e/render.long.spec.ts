import { Workspace } from './support/workspace';

describe('nx run audio:render', () => {
  let workspace;
  beforeAll(() => (workspace = new Workspace()));
  afterAll(() => workspace.dispose());

  const render = (...args) => workspace.nx('run', 'audio:render', ...args);
  const seconds = (path) => Math.round(workspace.read(path).length / (32000 * 4));

  test('takes every option as the command line gives it', () => {
    const song = ['--sequence', 'Meadow', '--out', 'song.wav'];
    expect(
      render(...song, '--seconds', '3', '--from', '0:20', '--solo', '0,1', '--mute', '1', '--stems'),
    ).toMatch(/Rendered Meadow to song.wav and 1 stem: 0:03.00/);
    expect([seconds('song.wav'), seconds('song.ch00.wav')]).toEqual([3, 3]);

    const ports = ['--io', '0:0=0', '--io', '1:0=1@0.5,0:0=2@1'];
    expect(render('--sequence', '0', ...ports, '--seed', '3', '--voices', '8')).toMatch(
      /SoundEffects.wav: 0:0[23]\./,
    );
    expect(render('--instrument', 'FLUTE', '--note', '72', '--hold', '1')).toMatch(/FLUTE.wav: 0:02\./);
  });

  test('fails with a message, and no stack', () => {
    const { status, output } = workspace.tryNx('run', 'audio:render', '--sequence', 'Medow');
    expect(status).not.toBe(0);
    expect(output).toContain('did you mean "Meadow"?');
    expect(output).not.toMatch(/^\s+at /m);
  });
});
