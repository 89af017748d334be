// The codec on one thread: its speed beside the original sampleconv, and what `best` gains.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { loadModules } from '../support/modules.mjs';
import { median, scratchFolder } from './support.mjs';

const require = createRequire(import.meta.url);
const { Log, decode, encode, invert, writeWav, readRecording } = await loadModules(
  'plugin/support/diagnostics/index',
  'plugin/audio/samples/codec/decode',
  'plugin/audio/samples/codec/encode',
  'plugin/audio/samples/codec/invert',
  'plugin/audio/samples/formats/wav-write',
  'plugin/audio/samples/recording',
);

const HACK = join(process.env.N64_AUDIO_CORPUS ?? '', 'corpus/hack/workspace');
const FLUID = '/usr/share/sounds/sf2/FluidR3_GM.sf2';
/** Of FluidR3's recordings, every tenth is used, up to two seconds of it. */
const FLUID_STRIDE = 10;
const FLUID_SECONDS = 2;

async function recordingsIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.wav'));
  const recordings = [];
  for (const path of paths.sort()) {
    const { channels, rate, book } = await readRecording(
      { path, bytes: readFileSync(join(folder, path)) },
      new Log(),
    );
    recordings.push({ pcm: channels[0], rate, book, frameSize: path.includes('.half.') ? 5 : 9 });
  }
  return recordings;
}

function fluidRecordings(path) {
  const { samples } = require('spessasynth_core').SoundBankLoader.fromArrayBuffer(
    new Uint8Array(readFileSync(path)).buffer,
  );
  return samples
    .filter((_, index) => index % FLUID_STRIDE === 0)
    .map((sample) => {
      const sound = sample.getAudioData().subarray(0, FLUID_SECONDS * sample.sampleRate);
      return { rate: sample.sampleRate, pcm: Int16Array.from(sound, (value) => value * 32768) };
    });
}

function clocked(work) {
  const start = performance.now();
  const result = work();
  return { result, ms: performance.now() - start };
}

const medianTime = (work) => median([1, 2, 3].map(() => clocked(work).ms));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const milliseconds = (ms) => `${ms.toFixed(0)} ms`;

/** All the recordings are joined into one, so that starting a process for each is not held against the original. */
function encodingRows(recordings, sampleconv) {
  const bytes = Buffer.concat(
    recordings.map(({ pcm }) => Buffer.from(pcm.buffer, pcm.byteOffset, pcm.byteLength)),
  );
  const pcm = new Int16Array(new Uint8Array(bytes).buffer);
  const folder = scratchFolder();
  const [input, output] = [join(folder, 'in.wav'), join(folder, 'out.aifc')];
  return [encode(pcm, { frameSize: 9 }).book, undefined].map((book) => {
    const name = `${book ? 'Encode' : 'Design and encode'} ${(pcm.length / 1e6).toFixed(1)} million samples`;
    const ms = medianTime(() => encode(pcm, { frameSize: 9, book }));
    if (!sampleconv) return { name, value: milliseconds(ms) };

    writeFileSync(input, writeWav({ rate: 32000, channels: [pcm], book }));
    const theirs = medianTime(() => execFileSync(sampleconv, ['vadpcm', input, output]));
    const same = readFileSync(output).includes(encode(pcm, { frameSize: 9, book }).frames);
    const note = `${(theirs / ms).toFixed(1)}x the original's speed; the frames ${same ? 'match' : 'DIFFER'}`;
    return { name, value: milliseconds(ms), target: `at most ${milliseconds(theirs)}`, note };
  });
}

function inverseRow(recordings) {
  const samples = recordings.map(({ pcm, frameSize, book }) => encode(pcm, { frameSize, book }));
  const { result, ms } = clocked(() => samples.map(invert));
  const frames = sum(result.map(({ pcm }) => pcm.length / 16));
  const carried = sum(result.map(({ overrides }) => overrides?.indices.length ?? 0));
  return { name: `Inverse search of ${frames} frames`, value: milliseconds(ms), note: `${carried} carried` };
}

/** The 1 keeps a lossless result finite. */
function noiseDecibels(pcm, sample) {
  const played = decode(sample);
  return 10 * Math.log10(pcm.reduce((total, value, at) => total + (value - played[at]) ** 2, 1));
}

function bestRows(title, recordings) {
  // Only whole frames count, or the original's fault in the last one would flatter the gain.
  const sounds = recordings.map(({ pcm }) => pcm.subarray(0, pcm.length & ~15));
  const seconds = sum(sounds.map((pcm, at) => pcm.length / recordings[at].rate));
  return [9, 5].flatMap((frameSize) => {
    const { result, ms } = clocked(() => sounds.map((pcm) => encode(pcm, { frameSize, encoder: 'best' })));
    const gains = sounds.map(
      (pcm, at) => noiseDecibels(pcm, encode(pcm, { frameSize })) - noiseDecibels(pcm, result[at]),
    );
    const name = `best, ${title}, ${frameSize}-byte frames`;
    return [
      {
        name: `${name}: mean SNR gain`,
        value: `${(sum(gains) / gains.length).toFixed(2)} dB`,
        target: 'at least 2 dB',
        note: `${gains.length} recordings; least gain ${Math.min(...gains).toFixed(2)} dB`,
      },
      {
        name: `${name}: speed`,
        value: `${((seconds * 1000) / ms).toFixed(0)}x real time`,
        target: 'at least 10x',
      },
    ];
  });
}

/** `sampleconv` is the path of the original tool. Recordings that are not on this machine are left out. */
export async function run({ workspace, sampleconv, hack = HACK, sf2 = FLUID }) {
  const rows = [];
  if (existsSync(hack)) rows.push(...bestRows('hack', await recordingsIn(hack)));
  if (existsSync(sf2)) rows.push(...bestRows('FluidR3', fluidRecordings(sf2)));
  const recordings = await recordingsIn(workspace);
  return [...encodingRows(recordings, sampleconv), inverseRow(recordings), ...rows];
}
