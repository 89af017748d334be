import { Log } from '../../support/diagnostics';
import { frequencyToMidi } from '../../audio/samples/notes';
import { readRecording } from '../../audio/samples/recording';
import { releaseSeconds } from '../../games/zelda/fonts/release';
import { buildImport, importForZelda } from './testing/listen';
import { sf2, sine } from './testing/sf2';

function run(bytes, options = {}) {
  const log = new Log();
  const font = importForZelda({ path: 'a.sf2', bytes }, options, log);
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
const wavOf = (font) => readRecording({ path: 'a.wav', bytes: font.recordings[0].bytes }, new Log());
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

  it('stays within 3 cents for a loop of one cycle, a pitch correction and a held pitch envelope', async () => {
    const cycle = Object.assign(sine('Cycle', 69, { rate: 28160 }), { loopEnd: 164 });
    const fast = Object.assign(sine('Fast', 69, { rate: 44000 }), { loopEnd: 200 });
    const sharp = Object.assign(sine('Sharp', 69.4, { root: 69 }), { pitchCorrection: -40 });
    const zones = [
      { sample: cycle },
      { sample: fast },
      { sample: sharp },
      { sample: sine('Held', 68, { root: 69 }), modEnvToPitch: 200, sustainModEnv: 500 },
    ];
    const presets = zones.map((zone, program) => ({
      name: 'P',
      program,
      zones: [{ ...zone, sampleModes: 1 }],
    }));
    // The generator chooses this encoder. The other one spoils a last frame that is not full.
    const built = await buildImport(run(sf2(...presets)).font, 'standard', { encoder: 'best' });
    for (const { program } of presets) {
      const { channels, loops, rate } = await built.instrument(program, 64);
      // Several turns of the loop, since a wrong length changes the pitch only at the seam.
      const turn = [...channels[0].subarray(loops[0].start, loops[0].end)];
      expect(Math.abs(pitchOf({ channels: [Array(8).fill(turn).flat()], rate }) - 64)).toBeLessThan(0.03);
    }
    expect(built.log.items).toEqual([]);
  });

  it('tunes a sample that is layered sharp and flat to the middle', () => {
    const sample = sine('A', 69);
    const { font } = run(solo({ sample, fineTune: 14 }, { sample, fineTune: -10 }));
    expect(font.instruments[0].mid).toEqual({ sample: 'A', fineTune: 2 });
  });

  it('gives an older fork, which has no fine tuning, the note and the cents in the XML', () => {
    const file = solo({ sample: sine('A', 69), fineTune: 30 });
    const { font } = run(file, { smplNotes: 'ignored', fineTuning: 'ignored' });
    expect(font.instruments[0].mid).toEqual({ sample: 'A', baseNote: 48, sampleRate: 32559.4 });
  });

  describe('taking a part', () => {
    const splits = [36, 60, 84].map((note) => ({
      sample: sine(`N${note}`, note),
      keys: [note - 12, note + 11],
    }));
    const drums = [
      { sample: sine('Kick', 80), keys: [35, 36] },
      { sample: sine('Tom', 80), keys: [41, 48] },
      { sample: sine('Bell', 80), keys: [84, 87] },
    ];
    const file = sf2(
      { name: 'Piano', zones: splits },
      { name: 'Flute', program: 73, zones: splits },
      { name: 'Jazz', program: 32, kit: true, zones: drums.slice(0, 1) },
      { name: 'Rock', kit: true, zones: drums },
    );
    const keysOf = ({ drums }) => drums.map(({ noteStart, noteEnd }) => [noteStart + 21, noteEnd + 21]);

    it('keeps the chosen drums of the first kit at their pitch, and names those that it cannot', async () => {
      const { font, text } = run(file, { drums: ['42-43', '45', '50', '86'] });
      expect(keysOf(font)).toEqual([
        [42, 43],
        [45, 45],
      ]);
      expect([font.instruments, font.samples]).toEqual([[], [{ name: 'Tom' }]]);
      expect(Math.abs(pitchOf(await (await buildImport(font)).drum(45)) - 45)).toBeLessThan(0.02);
      expect(text).toContain('128:0 Rock loses key 86; key 50, where it has no drum');
    });

    it('takes the programs, key splits and drums that a song plays', () => {
      const played = [
        { program: 73, key: 84 },
        { program: 73, key: 90 },
        { key: 36 },
        { program: 5, key: 60 },
      ];
      const { font, text } = run(file, { played });
      expect(font.instruments).toMatchObject([{ program: 73, mid: { sample: 'N84' } }]);
      expect(font.samples).toEqual([{ name: 'N84' }, { name: 'Kick' }]);
      expect(keysOf(font)).toEqual([[36, 36]]);
      expect(text).toContain('the song plays program 5, which the file does not have');
      expect(run(file, { played, presets: ['73'] }).font.samples).toHaveLength(4);
    });

    it.each([
      [{ drums: ['kick'] }, '"kick" is none'],
      [{ drums: ['50-40'] }, '"50-40" is none'],
      [{ drums: ['1-99999999999'] }, 'is none'],
      [{ drums: ['60'] }, 'has no drum on a key that was chosen'],
      [{ played: [] }, 'nothing that the song plays'],
    ])('refuses %j', (options, message) => {
      expect(run(file, options)).toMatchObject({ font: undefined, text: expect.stringContaining(message) });
    });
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

  it('refuses a file that is cut off, or of another kind', () => {
    const bytes = solo({ sample: sine('A', 96), sampleModes: 1, keys: [58, 62] });
    expect(run(bytes.subarray(0, 300)).text).toContain('sf2-invalid the file is cut off');
    expect(run(Buffer.from('RIFF....WAVE')).text).toContain('sf2-invalid this is not a SoundFont');
  });
});
