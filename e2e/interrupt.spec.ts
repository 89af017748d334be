import { KICK } from '../plugin/build/testing/edits';
import { eventually } from '../plugin/build/testing/folder';
import { writeWav } from '../plugin/audio/samples/formats/wav-write';
import { Workspace } from './support/workspace';

const LOCK = 'build/ntsc-1.0/.n64-audio/lock';

test('Ctrl-C ends watch in the middle of a long encode, and leaves no lock', async () => {
  const workspace = new Workspace();
  try {
    workspace.append('assets/audio/audio.yml', 'samples: [{ match: "**/Kick.wav", encoder: best }]\n');
    const job = workspace.startCli('watch');
    await job.expect(/watching for changes/);
    const [outputs, stored] = [workspace.hashes(), workspace.files('.nx/n64-audio/store')];

    const sweep = Int16Array.from({ length: 6_000_000 }, (_, i) => 9000 * Math.sin((i * i) / 1e6));
    workspace.write('long.wav', writeWav({ rate: 32000, channels: [sweep] }));
    workspace.move('long.wav', KICK);
    await eventually(() => workspace.exists(LOCK));
    await new Promise((wake) => setTimeout(wake, 500));
    job.signal('SIGINT');

    expect(await job.ended).toBe(0);
    // An encode that had been left to finish would be in the store.
    expect([workspace.hashes(), workspace.files('.nx/n64-audio/store')]).toEqual([outputs, stored]);
    expect(workspace.exists(LOCK)).toBe(false);
  } finally {
    await workspace.dispose();
  }
});
