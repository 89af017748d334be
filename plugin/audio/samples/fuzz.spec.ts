import fc from 'fast-check';
import { Log } from '../../support/diagnostics';
import { convertSample } from './convert';
import { toEditableWav } from './editable';
import { build, fixture, tone, wav } from './testing/files';

/** Starting a decoder takes most of a run, so those formats get fewer. */
const runsFor = (name) => (['flac', 'ogg', 'mp3'].includes(name) ? 15 : 200);
const looped = wav(tone(200, 20), { start: 20, end: 180 });
const convert = (container) =>
  convertSample({ path: 'a', bytes: looped }, { container, codec: 'pcm16' }, new Log());
const seeds = {
  wav: () => looped,
  aiff: () => convert('aiff'),
  vadpcm: async () => (await build(looped)).aifc,
  extracted: async () => {
    const { sample } = await build(wav(tone(64, 20)));
    return toEditableWav({
      ...sample,
      frames: sample.frames.fill(0xc0),
      loop: { start: 1, end: 9, count: 2, state: new Int16Array(16) },
    });
  },
  flac: () => fixture('tone.flac'),
  ogg: () => fixture('tone.ogg'),
  mp3: () => fixture('tone.mp3'),
};
const position = fc.oneof(fc.nat(130), fc.integer({ min: -130, max: -1 }), fc.nat(20000));
const edits = fc.array(fc.tuple(position, fc.oneof(fc.constantFrom(0, 0xff, 0x80), fc.nat(255))), {
  minLength: 1,
  maxLength: 6,
});

test.each(Object.keys(seeds))(
  'a damaged %s file builds or gets an error, and prints nothing',
  async (name) => {
    const seed = await seeds[name]();
    const printed = jest.spyOn(console, 'error');
    const cut = fc.option(fc.nat(seed.length), { nil: undefined, freq: 2 });
    const property = fc.asyncProperty(edits, cut, async (changes, length) => {
      const bytes = Uint8Array.from(seed);
      for (const [at, value] of changes) bytes[(at + bytes.length) % bytes.length] = value;
      const { aifc, log } = await build(bytes.subarray(0, length));
      expect(aifc === undefined).toBe(log.failed);
    });
    await fc.assert(property, { seed: 6, numRuns: runsFor(name) });
    expect(printed).not.toHaveBeenCalled();
    printed.mockRestore();
  },
);
