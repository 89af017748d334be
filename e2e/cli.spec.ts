import { setTimeout as sleep } from 'node:timers/promises';
import { addClick, KICK, MEADOW, setTempo } from '../plugin/build/testing/edits';
import { eventually, OUT } from '../plugin/build/testing/folder';
import { Workspace } from './support/workspace';

let workspace;
beforeEach(() => (workspace = new Workspace()));
afterEach(() => workspace.dispose());

/** Enough encoding for worker threads to start, and for a kill to land in the middle. */
function addSamples() {
  for (let i = 0; i < 60; i++) {
    workspace.write(`assets/audio/samples/many/${i}.wav`, workspace.read(KICK));
    addClick(workspace, `assets/audio/samples/many/${i}.wav`, i * 500);
  }
  workspace.append('assets/audio/audio.yml', 'samples: [{ match: "many/*", encoder: best }]\n');
}

test('build says what it did, and nothing when it is told to be quiet', () => {
  expect(workspace.cli('build')).toMatch(
    /ntsc-1.0: built 13 samples, 2 samplebanks, 2 soundfonts, 3 sequences/,
  );
  expect(workspace.cli('build', '--quiet')).toBe('');
  workspace.replace(MEADOW, /tempo +\d+/, 'tempo SPEED');
  expect(workspace.cli('build', '-q', '-DSPEED=90', '-C', 'assets')).toContain('1 output changed');
  expect(workspace.tryCli('build')).toEqual({ status: 1, output: expect.stringContaining('SPEED') });
});

test.each([
  ['biuld', 2, 'did you mean "build"'],
  ['build --explian', 2, 'did you mean "--explain"'],
  ['build -c', 2, '-c needs a value'],
  ['build extra', 2, 'the usage is'],
  ['build -c ntsc-1.3', 1, 'unknown version "ntsc-1.3"'],
  ['build -C /', 1, 'config-missing'],
  ['convert nowhere.wav a.aifc', 1, 'nowhere.wav: error'],
  ['watch --help', 0, '--command COMMAND'],
])('"n64-audio %s" ends with %i', (line, status, text) => {
  expect(workspace.tryCli(...line.split(' '))).toEqual({ status, output: expect.stringContaining(text) });
});

test('convert encodes and decodes, and replaces a file only when forced', () => {
  workspace.cli('build');
  workspace.cli('convert', KICK, 'kick.aifc');
  expect(workspace.read('kick.aifc')).toEqual(workspace.read(`${OUT}/samples/BandBank/Kick.aifc`));
  workspace.cli('convert', 'kick.aifc', 'exact.wav', '--matching');
  workspace.cli('convert', 'exact.wav', 'again.aifc');
  expect(workspace.read('again.aifc')).toEqual(workspace.read('kick.aifc'));
  const source = workspace.read(KICK);
  expect(workspace.tryCli('convert', 'kick.aifc', KICK).output).toContain('--force replaces it');
  expect(workspace.read(KICK)).toEqual(source);
  workspace.cli('convert', 'kick.aifc', KICK, '--force');
  expect(workspace.read(KICK)).not.toEqual(source);
});

test('builds that are killed at any point leave nothing that misleads the next', async () => {
  addSamples();
  for (let round = 0; round < 8; round++) {
    setTempo(workspace, 60 + round);
    const job = workspace.startCli('build');
    // A kill while encoding, and then ones ever later, up to the writing of outputs.
    await Promise.race([
      job.ended,
      eventually(() => workspace.exists('build/ntsc-1.0/.n64-audio/lock') || job.output),
    ]);
    await sleep(round * round * 15);
    job.signal('SIGKILL');
    await job.ended;
  }
  workspace.cli('build');
  expect(workspace.hashes()).toEqual(workspace.cleanBuild());
});

test('builds at the same time all end with the right outputs', async () => {
  addSamples();
  const jobs = [
    workspace.startCli('build'),
    workspace.startNx('build', 'audio'),
    workspace.startCli('build'),
  ];
  expect(await Promise.all(jobs.map(({ ended }) => ended))).toEqual([0, 0, 0]);
  expect(workspace.hashes()).toEqual(workspace.cleanBuild());
});

test('a build writes nothing into the installed package', () => {
  const installed = workspace.mtimes('node_modules/nx-n64-audio');
  workspace.cli('build');
  expect(workspace.mtimes('node_modules/nx-n64-audio')).toEqual(installed);
});

test('the bundled config reader words its errors', async () => {
  const broken = new Workspace();
  broken.append('assets/audio/audio.yml', 'limits: { fonts: 0, bankz: 1 }\n');
  const { output } = broken.tryCli('build');
  await broken.dispose();
  expect(output).toMatch(/"limits.fonts".*config-invalid/);
  expect(output).toContain('did you mean "banks"');
});
