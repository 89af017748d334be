import { readdirSync, readFileSync } from 'node:fs';
import { Log } from '../../plugin/support/diagnostics';
import { decode } from '../../plugin/audio/samples/codec/decode';
import { encode } from '../../plugin/audio/samples/codec/encode';
import { invert } from '../../plugin/audio/samples/codec/invert';
import { FRAME_SIZES, squaredError } from '../../plugin/audio/samples/codec/testing/signals';
import { readRecording } from '../../plugin/audio/samples/recording';
import { readPresets } from '../../plugin/import/sf2/presets';
import { describeShared, describeWithFile, sharedPath } from '../support/shared';

const FLUID = '/usr/share/sounds/sf2/FluidR3_GM.sf2';

async function corpusRecordings(name) {
  const folder = sharedPath('corpus', name, 'workspace');
  const recordings = [];
  for (const path of readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.wav'))) {
    const { channels, book, loops } = await readRecording(
      { path, bytes: readFileSync(`${folder}/${path}`) },
      new Log(),
    );
    recordings.push({
      path,
      pcm: channels[0],
      book,
      loop: loops[0],
      frameSize: path.includes('.half.') ? 5 : 9,
    });
  }
  return recordings;
}

/** Only whole frames count, or the original's fault in the last one would flatter the gain. */
function expectGain(recordings) {
  for (const frameSize of FRAME_SIZES) {
    const gains = recordings.map((recording) => {
      const pcm = recording.subarray(0, recording.length & ~15);
      const noise = (encoder) => 1 + squaredError(pcm, decode(encode(pcm, { frameSize, encoder })));
      return 10 * Math.log10(noise('original') / noise('best'));
    });
    expect(Math.min(...gains)).toBeGreaterThanOrEqual(0);
    expect(gains.reduce((sum, gain) => sum + gain) / gains.length).toBeGreaterThan(3);
  }
}

describeShared('the corpus', () => {
  test.each(['oot', 'mm', 'hack'])(
    '%s inverts with no frame carried, so the original tools match too',
    async (name) => {
      const recordings = await corpusRecordings(name);
      expect(recordings.length).toBeGreaterThanOrEqual(20);
      const carrying = recordings.filter(({ pcm, ...options }) => invert(encode(pcm, options)).overrides);
      expect(carrying.map(({ path }) => path)).toEqual([]);
    },
  );

  test('hack gains over 3 dB with the best encoder', async () => {
    expectGain((await corpusRecordings('hack')).map(({ pcm }) => pcm));
  });
});

describeWithFile(FLUID)('FluidR3', () => {
  test('gains over 3 dB with the best encoder', () => {
    const presets = readPresets({ path: FLUID, bytes: readFileSync(FLUID) }).filter(
      (_, index) => index % 8 === 0,
    );
    const sounds = presets.map((preset) => preset.zones[0].instrument.zones[0].sample.getAudioData());
    expectGain(sounds.map((sound) => Int16Array.from(sound.subarray(0, 16000), (value) => value * 32768)));
  });
});
