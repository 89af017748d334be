// The peak memory of the `stream` generator under Nx, for a stereo song of ten minutes in each format.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Folder } from './decomp.mjs';
import { copyWritable, REPO, scratchFolder, timed } from './support.mjs';

const NX = join(REPO, 'node_modules/nx', createRequire(import.meta.url)('nx/package.json').bin.nx);
const PRINT_PEAK =
  'data:text/javascript,process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS))';
/** A tone and noise, which keeps a compressed file as large as music makes it. */
const SONG = [
  ...[
    '-f',
    'lavfi',
    '-i',
    'sine=220:r=48000:d=600',
    '-f',
    'lavfi',
    '-i',
    'anoisesrc=d=600:c=pink:a=0.2:seed=1',
  ],
  ...['-filter_complex', 'amerge'],
];
const FORMATS = [
  ['16-bit WAV', 'song.wav', []],
  ['24-bit WAV', 'song24.wav', ['-c:a', 'pcm_s24le']],
  ['FLAC', 'song.flac', []],
  ['Ogg Vorbis', 'song.ogg', []],
  ['MP3', 'song.mp3', ['-b:a', '192k']],
];

export function run() {
  if (spawnSync('ffmpeg', ['-version']).error) return [{ name: 'Streams', value: 'not run: needs ffmpeg' }];
  const songs = scratchFolder();
  return FORMATS.map(([format, name, options]) => {
    timed('ffmpeg', ['-v', 'error', ...SONG, ...options, join(songs, name)]);
    const decomp = new Folder();
    copyWritable(join(REPO, 'example-project/assets'), join(decomp.root, 'assets'));
    decomp.installNx(['nx-n64-audio']);
    // Without a daemon, all that Nx does is in the one process that is measured.
    const env = { ...process.env, NX_DAEMON: 'false', NX_USE_LOCAL: 'true', NX_NO_CLOUD: 'true' };
    const args = [
      '--import',
      PRINT_PEAK,
      NX,
      'g',
      'nx-n64-audio:stream',
      'Long',
      '--from',
      join(songs, name),
    ];
    const { seconds, output } = timed(process.execPath, args, { cwd: decomp.root, env });
    if (!output.includes('It plays 10:00')) throw new Error(`the stream was not generated:\n${output}`);
    const peak = Math.max(...[...output.matchAll(/peak (\d+)/g)].map(([, kib]) => Number(kib)));
    return {
      name: `Ten minutes of stereo at 48 kHz, from ${format}`,
      value: `${Math.round((peak * 1024) / 1e6)} MB at its peak, in ${seconds.toFixed(0)} s`,
      target: '400 MB',
    };
  });
}
