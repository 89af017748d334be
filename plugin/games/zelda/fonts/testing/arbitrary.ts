import fc from 'fast-check';

const SAMPLES = ['Kick', 'Flute', 'Twin'];
const between = (min, max) => fc.integer({ min, max });
const some = (required, optional) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
const orEmpty = (item) => fc.option(item, { freq: 4 });
const named = (prefix, items) => items.map((item, i) => item && { ...item, name: `${prefix}${i}` });

const pitch = {
  sampleRate: fc.oneof(
    between(1, 96000),
    between(1000, 96000000).map((n) => n / 997),
  ),
  baseNote: between(0, 127),
  fineTune: between(-100, 100),
};
const sample = fc.constantFrom(...SAMPLES);
const tuned = some({ sample }, pitch);
const envelope = fc.constant('Env0');
const release = between(0, 255);
const point = fc.oneof(
  some({ delay: between(1, 32767), arg: between(-32768, 32767) }),
  fc.constantFrom(...[0, -1, -2, -3].map((delay) => ({ delay, arg: 0 }))),
);
const shape = some({
  release,
  points: fc.array(point, { maxLength: 6 }).map((rest) => [{ delay: 1, arg: 9 }, ...rest]),
});
const instrument = some(
  { envelope, mid: tuned },
  {
    release,
    program: fc.constant(0),
    rangeLo: between(0, 127),
    rangeHi: between(0, 127),
    low: tuned,
    high: tuned,
  },
);
const drum = some(
  { sample, envelope, pan: between(0, 255), noteStart: between(0, 50), noteEnd: between(0, 5) },
  { release, ...pitch },
);

/** Fonts over the bank of `fixtures.ts` that have no error, though they may have warnings. */
export const fonts = some(
  {
    envelopes: fc.tuple(shape, fc.array(orEmpty(shape), { maxLength: 3 })),
    samples: fc.array(some({}, { ...pitch, cached: fc.constant(true) }), { minLength: 3, maxLength: 3 }),
    instruments: fc.array(instrument, { maxLength: 5 }),
    drums: fc.array(orEmpty(drum), { maxLength: 5 }),
    effects: fc.array(orEmpty(some({ sample }, pitch)), { maxLength: 5 }),
  },
  {
    indirect: between(0, 9),
    loopsHaveFrames: fc.constant(true),
    numInstruments: between(0, 126),
    padToSize: between(0, 0x2000),
    matchPadding: fc.array(between(0, 255), { minLength: 1, maxLength: 12 }),
  },
).map((font) => ({
  ...font,
  name: 'Font',
  index: 3,
  medium: 'MEDIUM_CART',
  cachePolicy: 'CACHE_LOAD_TEMPORARY',
  sampleBank: 'bank.xml',
  envelopes: named('Env', font.envelopes.flat()),
  samples: font.samples.map((item, i) => ({ ...item, name: SAMPLES[i] })),
  instruments: named('I', font.instruments).map((item, i) =>
    item.program === 0 ? { ...item, program: 125 - 31 * i } : item,
  ),
  drums: named('D', font.drums).map((item) => item && { ...item, noteEnd: item.noteStart + item.noteEnd }),
  effects: named('E', font.effects),
}));
