import { readFileSync } from 'node:fs';
import { Log } from '../../plugin/support/diagnostics';
import { frequencyToMidi, midiToFrequency } from '../../plugin/audio/samples/notes';
import { detectPitch } from '../../plugin/audio/samples/pitch';
import { buildImport, importForZelda } from '../../plugin/import/sf2/testing/listen';
import { describeWithFile } from '../support/shared';

const FLUID = '/usr/share/sounds/sf2/FluidR3_GM.sf2';

/** Where the strongest frequency within a semitone of a key lies, in cents from it. */
function centsOfFundamental({ channels: [samples], rate }, key) {
  const { cos, sin, hypot, PI } = Math;
  const windowed = Array.from({ length: 16384 }, (_, i) => samples[i + 1000] * (1 - cos((PI * i) / 8192)));
  const strengths = Array.from({ length: 101 }, (_, step) => {
    const angle = (2 * PI * midiToFrequency(key - 1 + step / 50)) / rate;
    return hypot(
      ...[cos, sin].map((wave) => windowed.reduce((sum, value, i) => sum + value * wave(angle * i), 0)),
    );
  });
  return 2 * strengths.indexOf(Math.max(...strengths)) - 100;
}

describeWithFile(FLUID)('a piano, strings and a kit from FluidR3', () => {
  let font, built;
  beforeAll(async () => {
    font = importForZelda(
      { path: FLUID, bytes: readFileSync(FLUID) },
      { presets: ['0', '48', '128:0'] },
      new Log(),
    );
    built = await buildImport(font);
  });

  it('builds without a message', () => expect(built.log.items).toEqual([]));

  const KEYS = [36, 48, 60, 72, 84];

  // A piano's overtones are sharp, so its pitch is that of the fundamental alone.
  it.each(KEYS)('plays the piano in tune at key %i', async (key) => {
    expect(Math.abs(centsOfFundamental(await built.instrument(0, key), key))).toBeLessThanOrEqual(6);
  });

  // The players of a section differ a little, so its pitch is that of all partials together.
  it.each(KEYS)('plays the strings in tune, and looped, at key %i', async (key) => {
    const sound = await built.instrument(48, key);
    expect(sound.loops).toHaveLength(1);
    expect(Math.abs(frequencyToMidi(detectPitch(sound).frequency) - key)).toBeLessThan(0.15);
  });

  it('has a drum for every General MIDI key', async () => {
    const sounds = await Promise.all(Array.from({ length: 47 }, (_, i) => built.drum(35 + i)));
    expect([36, 38, 42].map((key) => sounds[key - 35].name)).toEqual([
      'Std_Kick',
      'Std_Snr_1',
      'Hi_Hat_Closed',
    ]);
    expect(sounds.filter(({ rate }) => !(rate > 8000 && rate < 128000))).toEqual([]);
  });
});
