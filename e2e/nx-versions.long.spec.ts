import { EXTRACTED, MEADOW, setTempo } from '../plugin/build/testing/edits';
import { NX_RANGE } from '../plugin/nx/version';
import { addDependents, affectedBy, expectDependentsFollow, USUAL_DEFAULTS } from './support/dependents';
import { Workspace } from './support/workspace';

let workspace;
afterEach(() => workspace.dispose());

function installWith(version, ...flags) {
  workspace = new Workspace({ install: false });
  const packages = [`nx@${version}`, process.env.N64_AUDIO_TARBALL];
  workspace.run('npm', [
    'install',
    '-D',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    ...flags,
    ...packages,
  ]);
}

test.each([`${NX_RANGE.oldest}.0.0`, `${NX_RANGE.newest}`])(
  'under Nx %s the plugin installs no second Nx, generates, builds and is never stale',
  (version) => {
    installWith(version);
    const installed = Object.keys(JSON.parse(workspace.read('package-lock.json')).packages);
    expect(installed.filter((path) => path.endsWith('node_modules/nx'))).toEqual(['node_modules/nx']);

    workspace.nx('g', 'nx-n64-audio:samplebank', 'Extra');
    expect(workspace.exists('assets/audio/samplebanks/Extra.xml')).toBe(true);
    workspace.remove('assets/audio/samplebanks/Extra.xml');
    addDependents(workspace);
    expectDependentsFollow(workspace, ['direct', 'objects', 'staged']);
    expect(affectedBy(workspace, 'include/notation.h')).toEqual(['audio', 'game']);
    expect(workspace.tryNx('build', 'audio', '-c', 'pal-1.2').output).toContain('unknown version "pal-1.2"');

    const path = `${EXTRACTED}/${MEADOW}`;
    workspace.move(MEADOW, path);
    const remote = { plugins: [{ plugin: 'nx-n64-audio', options: { remoteCache: true } }] };
    for (const [i, settings] of [remote, USUAL_DEFAULTS].entries()) {
      workspace.configureNx(settings);
      workspace.nx('build', 'audio');
      setTempo(workspace, 70 + i, path);
      workspace.nx('build', 'audio');
      expect(workspace.hashes()).toEqual(workspace.cleanBuild());
    }
  },
  900_000,
);

test('an older Nx gets a message that names the range', () => {
  installWith(NX_RANGE.oldest - 1, '--legacy-peer-deps');
  expect(workspace.tryNx('build', 'audio')).toEqual({
    status: 1,
    output: expect.stringMatching(/has Nx 21\.\S+, and nx-n64-audio supports Nx 22 to 24/),
  });
}, 900_000);
