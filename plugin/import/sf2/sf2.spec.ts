import fc from 'fast-check';
import { Log } from '../../support/diagnostics';
import { frequencyToMidi } from '../../audio/samples/notes';
import { readRecording } from '../../audio/samples/recording';
import { releaseSeconds } from '../../games/zelda/fonts/release';
import { importSf2 } from './sf2';
import { buildImport } from './testing/listen';
import { sf2, sine } from './testing/sf2';

function run(bytes, options = {}) {
  const log = new Log();
  const font = importSf2({ path: 'a.sf2', bytes }, options, log);
  return {
    font,
    log,
    text: log.items.map(({ code, message, hint = '' }) => `${code} ${message} ${hint}`).join('\n'),
  };
}

/** The MIDI pitch of a sine, from the rising zero crossings of its first and last period. */
function pitchOf({ channels: [samples], rate }) {
  const crossings = [];
  for (let i = 40; i < samples.length - 40; i++) {
    if (samples[i] < 0 && samples[i + 1] >= 0) crossings.push(i + samples[i] / (samples[i] - samples[i + 1]));
  }
  return frequencyToMidi((rate * (crossings.length - 1)) / (crossings.at(-1) - crossings[0]));
}

const solo = (...zones) => sf2({ name: 'Solo', zones });
const wavOf = (font) => readRecording({ path: 'a.wav', bytes: font.recordings[0].wav }, new Log());
const timecents = (seconds) => Math.round(1200 * Math.log2(seconds));

describe('importSf2', () => {
  it.each(['standard', 'mirrored'])('keeps each key in tune with %s base notes', async (baseNotes) => {
    const zones = [
      { sample: sine('Low', 45, { rate: 44100 }), keys: [0, 50], sampleModes: 1 },
      { sample: sine('Mid', 60, { root: 0 }), keys: [51, 70], overridingRootKey: 62, coarseTune: 2 },
      { sample: sine('High', 76.3, { root: 76, rate: 22050 }), keys: [71, 127], fineTune: -30 },
    ];
    const { font } = run(sf2({ name: 'Pad 1', program: 88, zones }), { baseNotes });
    expect(font.instruments).toMatchObject([{ program: 88, name: 'PAD_1' }]);
    const built = await buildImport(font, baseNotes);
    for (const [key, name] of [
      [21, 'Low'],
      [50, 'Low'],
      [51, 'Mid'],
      [70, 'Mid'],
      [71, 'High'],
      [96, 'High'],
    ]) {
      const sound = await built.instrument(88, key);
      expect(sound.name).toBe(name);
      expect(Math.abs(pitchOf(sound) - key)).toBeLessThan(0.02);
      expect(sound.loops).toHaveLength(name === 'Low' ? 1 : 0);
    }
    expect(built.log.items).toEqual([]);
  });

  it('keeps three of many splits, spread over the keyboard, and says so', () => {
    const zones = [30, 42, 54, 66, 78, 90, 102].map((note) => ({
      sample: sine(`N${note}`, note),
      keys: [note - 6, note + 5],
    }));
    const { font, text } = run(solo(...zones));
    const [low, mid, high] = font.samples.map(({ name }) => Number(name.slice(1)));
    expect([low <= 42, mid > low && mid < high, high >= 90]).toEqual([true, true, true]);
    expect(text).toContain('import-approximated 0:0 Solo loses 4 of its 7 key splits');
  });

  it('puts a kit at its keys, with their pitch and pan', async () => {
    const tom = sine('Tom', 57);
    const zones = [
      { sample: tom, keys: [41, 43], pan: -500, overridingRootKey: 41 },
      { sample: tom, keys: [50, 51], pan: 250, scaleTuning: 50, overridingRootKey: 48, exclusiveClass: 1 },
      { sample: sine('Bell', 80), keys: [84, 87] },
    ];
    const { font, text } = run(sf2({ name: 'Kit', kit: true, zones }));
    expect(font.drums.map(({ name, noteStart, noteEnd, pan }) => [name, noteStart, noteEnd, pan])).toEqual([
      ['TOM', 20, 22, 0],
      ['TOM_2', 29, 29, 95],
      ['TOM_3', 30, 30, 95],
      ['BELL', 63, 63, 64],
    ]);
    expect(font.recordings).toHaveLength(2);
    const built = await buildImport(font);
    for (const [key, pitch] of [
      [41, 57],
      [43, 59],
      [50, 58],
      [51, 58.5],
      [84, 84],
    ]) {
      expect(Math.abs(pitchOf(await built.drum(key)) - pitch)).toBeLessThan(0.02);
    }
    expect(text).toMatch(/loses keys 85 to 87; notes cutting each other off/);
  });

  it('follows the volume envelope', () => {
    const times = { attackVolEnv: timecents(0.5), holdVolEnv: timecents(0.25), decayVolEnv: timecents(10) };
    const zone = { sample: sine('A', 60), ...times, sustainVolEnv: 120, releaseVolEnv: timecents(2) };
    const [{ points, release }] = run(solo(zone)).font.envelopes;
    const shape = points.map(({ delay, arg }) => [delay / 240, Math.round(40 * Math.log10(32767 / arg))]);
    expect(shape).toEqual([
      [0.5, 0],
      [0.25, 0],
      [0.6, 6],
      [0.6, 12],
    ]);
    expect(releaseSeconds(release)).toBe(0.5);
    expect(run(solo({ ...zone, sustainVolEnv: 1000 })).font.envelopes[0].points.at(-1).delay).toBe(0);
  });

  it('mixes a stereo pair, unless its sides cancel', async () => {
    const peakOf = async (level) => {
      const { font } = run(
        solo(
          { sample: sine('Harp(L)', 60), pan: -500 },
          { sample: sine('Harp(R)', 60, { level }), pan: 500 },
        ),
      );
      expect(font.samples).toEqual([{ name: 'Harp' }]);
      return Math.max(...(await wavOf(font)).channels[0]) / 32768;
    };
    expect(await peakOf(0.1)).toBeCloseTo(0.3);
    expect(await peakOf(-0.5)).toBeCloseTo(0.5);
  });

  it('applies offsets to a sample and its loop, and cuts what follows the loop', async () => {
    const sample = sine('A', 60);
    const { font } = run(solo({ sample, sampleModes: 1, startAddrsOffset: 30, endloopAddrsOffset: -5 }));
    const { channels, loops } = await wavOf(font);
    expect(loops).toMatchObject([{ start: 70, end: sample.loopEnd - 35 }]);
    expect(channels[0]).toHaveLength(sample.loopEnd - 35);
  });

  it('takes the loud velocity layer, and lists what is lost', () => {
    const loud = { sample: sine('Loud', 48), velocities: [64, 127], initialFilterFc: 6000, vibLfoToPitch: 9 };
    const { font, text } = run(solo({ sample: sine('Soft', 48), velocities: [0, 63] }, loud));
    expect(font.samples).toEqual([{ name: 'Loud' }]);
    expect(text).toMatch(/velocity layers; the low-pass filter; vibrato.*notes from C#5 up/);
    expect(run(solo({ sample: sine('Plain', 96) })).text).toBe('');
  });

  describe('choosing presets', () => {
    const zones = [{ sample: sine('A', 90) }];
    const file = sf2(
      { name: 'Grand Piano', zones },
      { name: 'Toy Piano', bankMSB: 8, zones },
      { name: 'Gunshot', program: 127, zones },
      { name: 'Rock', kit: true, zones },
      { name: 'Jazz', program: 32, kit: true, zones },
    );

    it('goes by number or name, and finds each a free program', () => {
      const { font } = run(file, { presets: ['0', 'toy', ' GUNSHOT', '128:32', 'Grand Piano'] });
      expect(font.instruments.map(({ program, name }) => `${program} ${name}`)).toEqual([
        '0 GRAND_PIANO',
        '1 TOY_PIANO',
        '2 GUNSHOT',
      ]);
      expect(font.drums).toHaveLength(1);
    });

    it.each([
      [['piano'], 'choose from 0:0 Grand Piano, 8:0 Toy Piano'],
      [['Gunshto'], 'did you mean "Gunshot"?'],
      [['5'], '128:32 Jazz'],
      [[], 'room for one drum kit'],
    ])('refuses %j', (presets, message) => {
      expect(run(file, { presets })).toMatchObject({
        font: undefined,
        text: expect.stringContaining(message),
      });
    });

    it('refuses a preset with no zones, or with too many', () => {
      expect(run(solo({ ...zones[0], keys: [9, 8] })).text).toContain('0:0 Solo plays no sample');
      expect(run(solo(...Array(5001).fill(zones[0]))).text).toContain('limit of 5000 zones');
    });

    it('asks for a choice from a large file', () => {
      const large = sf2(
        ...Array.from({ length: 17 }, (_, program) => ({ name: `P${program}`, program, zones })),
      );
      expect(run(large).text).toMatch(/^sf2-preset the file has 17 presets.*0:16 P16/);
    });
  });

  it('gives a font or an error for any damage', () => {
    const bytes = solo({ sample: sine('A', 96), sampleModes: 1, keys: [58, 62] });
    expect(run(bytes.subarray(0, 300)).text).toContain('sf2-invalid the file is cut off');
    expect(run(Buffer.from('RIFF....WAVE')).text).toContain('sf2-invalid this is not a SoundFont');
    const tables = fc.integer({ min: Buffer.from(bytes).indexOf('pdta'), max: bytes.length - 1 });
    const edit = fc.tuple(
      fc.oneof(tables, tables, fc.nat(200)),
      fc.oneof(fc.nat(255), fc.constantFrom(0, 255)),
    );
    const check = (edits) => {
      const damaged = bytes.slice();
      for (const [at, value] of edits) damaged[at] = value;
      const { font, log } = run(damaged);
      return (font === undefined) === log.failed;
    };
    fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), check), { seed: 1, numRuns: 80 });
  });
});
