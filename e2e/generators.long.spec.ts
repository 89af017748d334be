import { sineWav } from '../plugin/commands/scaffold/testing/decomp';
import { Workspace } from './support/workspace';

const OUT = 'build/gc-eu-mq-dbg/assets/audio';

describe('the generators, from an empty folder without nx.json', () => {
  let workspace;
  const generate = (generator, ...args) => workspace.nx('g', `nx-n64-audio:${generator}`, ...args);
  const sources = () => ({ ...workspace.hashes('assets'), ...workspace.hashes('include') });

  beforeAll(() => {
    workspace = new Workspace({ from: null });
    workspace.remove('nx.json');
    workspace.remove('.gitignore');
    workspace.write('takes/horn.wav', sineWav(57));
    generate('init');
  });

  afterAll(() => workspace.dispose());

  it('changes nothing on a second init, or in a dry run', () => {
    const before = sources();
    expect(generate('init')).not.toMatch(/CREATE|UPDATE/);
    expect(generate('soundfont', 'Dry', '--dry-run')).toContain('CREATE assets/audio/soundfonts/Dry.xml');
    expect(sources()).toEqual(before);
  });

  it('reports bad input without a stack, and writes nothing', () => {
    const before = sources();
    const args = ['Horn', '--from', 'takes/horn.wav', '--font', 'Band', '--program', '0'];
    const { status, output } = workspace.tryNx('g', 'nx-n64-audio:sample', ...args);
    expect(status).toBe(1);
    expect(output).toContain('assets/audio/soundfonts/Band.xml: error: program 0 is KEYS already');
    expect(output).not.toMatch(/stack|\bat .*\.js/);
    expect(sources()).toEqual(before);
  });

  it('leaves a project that builds after each of them', () => {
    generate('samplebank', 'Spare');
    generate('soundfont', 'Brass', '--from', 'takes', '--bank', '1');
    // Nx hands an option that looks like a number over as one.
    generate('sample', 'Gong', '--from', 'takes/horn.wav', '--font', '1', '--key', '60', '--root-note', '57');
    generate('sequence', 'Fanfare', '--font', '1');
    generate('stream', 'Finale', '--from', 'takes/horn.wav');
    expect(workspace.nx('build', 'audio')).not.toContain('warning');
    expect(workspace.read(`${OUT}/soundfonts/Brass.h`).toString()).toMatch(
      /SF1_HORN 0\n[^]*SF1_GONG_C4 39\n/,
    );
    expect(workspace.files(`${OUT}/sequences`)).toEqual(['Fanfare.o', 'Finale.o', 'Theme.o']);
  });
});
