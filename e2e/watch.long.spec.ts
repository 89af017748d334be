import {
  addClick,
  addSequence,
  CONFIG,
  EXTRACTED,
  KICK,
  MEADOW,
  removeSequence,
  setTempo,
} from '../plugin/build/testing/edits';
import { differing, eventually } from '../plugin/build/testing/folder';
import { Workspace } from './support/workspace';

let workspace;
beforeEach(() => (workspace = new Workspace()));
afterEach(() => workspace.dispose());

async function catchesUp() {
  const wanted = workspace.cleanBuild();
  const stale = () => {
    try {
      return differing(workspace.hashes(), wanted);
    } catch (error) {
      return [error.message];
    }
  };
  await eventually(
    () => stale().length === 0,
    () => `stale: ${stale()}`,
  );
}

test('watch follows whatever an editor or a checkout does, and ends on Ctrl-C', async () => {
  const job = workspace.startCli('watch');
  await job.expect(/watching for changes/);

  workspace.write(
    `${MEADOW}.tmp`,
    workspace
      .read(MEADOW)
      .toString()
      .replace(/tempo +\d+/, 'tempo 50'),
  );
  workspace.move(`${MEADOW}.tmp`, MEADOW);
  await job.expect(/^audio ntsc-1.0: built 1 sequence \(Meadow.seq\); 1 output changed \([\d.]+ m?s\)\n$/m);

  for (let tempo = 51; tempo < 90; tempo++) setTempo(workspace, tempo);
  await catchesUp();

  addClick(workspace, KICK, 30000);
  const wav = workspace.read(KICK);
  workspace.write(KICK, wav.subarray(0, 30));
  await job.expect(/Kick.wav.*error[^]*failed with 1 error/);
  workspace.append(KICK, wav.subarray(30));
  await catchesUp();

  const ignored = `${EXTRACTED}/assets/audio/sequences/new/Brief.seq`;
  addSequence(workspace, 'Brief', 'end', ignored);
  await catchesUp();
  removeSequence(workspace, 'Brief', ignored);
  await catchesUp();

  workspace.replace('include/notation.h', /(define SMOOTH +)\w+/, '$177');
  await catchesUp();

  workspace.append(CONFIG, 'samples: [{ match: "**/Hat.wav"');
  await job.expect(/config-syntax/);
  workspace.append(CONFIG, ', gain: -6 }]\n');
  await job.expect(/built 1 sample \(Hat.wav\)/);

  setTempo(workspace, 99);
  workspace.cli('build');
  await catchesUp();

  job.signal('SIGINT');
  expect(await job.ended).toBe(0);
  expect(job.output).not.toMatch(/^\s+at /m);
});

test('under Nx it runs the command after each good rebuild only, and takes the command with it', async () => {
  workspace.write(
    'after.js',
    "fs = require('fs'); fs.appendFileSync('runs', 'x'); console.log('ran', process.pid); if (fs.existsSync('linger')) setInterval(() => {}, 1000);",
  );
  const job = workspace.startNx('run', 'audio:watch', '--command=node after.js');
  await job.expect(/ran \d+/);
  workspace.replace(MEADOW, 'tempo', 'tempi');
  await job.expect(/failed with 1 error/);
  workspace.write('linger', '');
  workspace.replace(MEADOW, /tempi +\d+/, 'tempo 50');
  const [, pid] = await job.expect(/ran (\d+)/);
  expect(workspace.read('runs').toString()).toBe('xx');

  job.signal('SIGINT');
  await job.ended;
  await eventually(() => !/^[^Z]/.test(workspace.attempt('ps', ['-o', 'stat=', '-p', pid]).output));
});
