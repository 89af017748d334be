import { writeWav } from '../plugin/audio/samples/formats/wav-write';
import { fixture, read, tone } from '../plugin/audio/samples/testing/files';
import { Workspace } from './support/workspace';

let workspace;
beforeEach(() => (workspace = new Workspace()));
afterEach(() => workspace.dispose());

test('a stream is added, built and heard under nx, with frames and times on the command line', async () => {
  workspace.write('song.wav', writeWav({ rate: 44100, channels: [tone(88200, 100), tone(88200, 50)] }));
  const options = ['--from', 'song.wav', '--loop-start', '44100', '--loop-end', '0:02'];
  expect(workspace.nx('g', 'nx-n64-audio:stream', 'Overture', ...options)).toContain(
    'then loops from 0:01.000',
  );
  expect(workspace.nx('build', 'audio')).not.toContain('warning');
  workspace.nx('run', 'audio:render', '--sequence', 'Overture', '--out', 'heard.wav', '--seconds', '5');
  const { channels } = await read(workspace.read('heard.wav'));
  for (const side of channels) expect(Math.max(...side.slice(80000, 81000))).toBeGreaterThan(4000);
});

test('the packed plugin loads its decoders', () => {
  for (const format of ['flac', 'ogg', 'mp3'])
    workspace.write(`assets/audio/samples/${format}.${format}`, fixture(`tone.${format}`));
  expect(workspace.cli('build').match(/channels-averaged/g)).toHaveLength(3);
});
