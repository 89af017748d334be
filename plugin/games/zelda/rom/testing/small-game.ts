import { compileRows, projectWith } from './random-audio';

const BUILT = '$(BUILD_DIR)/assets/audio';
const storage = { medium: 'MEDIUM_CART', cachePolicy: 'CACHE_LOAD_TEMPORARY' };

export const sound = (seed, length = 90) => ({
  frames: Uint8Array.from({ length }, (_, i) => (i % 9 === 0 ? 0x40 : seed * 31 + i * 7)),
  frameSize: 9,
  book: { order: 2, predictors: 1, coefficients: new Int16Array(16).fill(seed) },
  rate: 16000,
  baseNote: 60,
});

/** A bank from its contents by name, each a sample or a blob's bytes. */
export function bankOf(index, contents, more = {}) {
  const entries = Object.entries(contents).map(([name, { frames }]) => ({
    kind: frames ? 'sample' : 'blob',
    name,
    path: `${BUILT}/${index}/${name}`,
  }));
  const files = Object.fromEntries(
    Object.entries(contents).map(([name, content]) => [`${index}/${name}`, content]),
  );
  return {
    path: `B${index}.xml`,
    files,
    bank: { name: `B${index}`, index, ...storage, pointers: [], entries, ...more },
  };
}

/** A font with one envelope, `E`, and an instrument for each of `samples` unless `more` says otherwise. */
export function fontOf(index, bank, samples, more = {}) {
  const font = {
    name: `F${index}`,
    index,
    ...storage,
    sampleBank: `${BUILT}/B${bank}.xml`,
    envelopes: [{ name: 'E', release: 240, points: [{ delay: 2, arg: 32700 }] }],
    samples: samples.map((name) => ({ name })),
    instruments: samples.map((sample, program) => ({
      program,
      name: `I${program}`,
      envelope: 'E',
      mid: { sample },
    })),
    drums: [],
    effects: [],
    ...more,
  };
  return { path: `F${index}.xml`, font };
}

export function rowsOf(banks, fonts, project = projectWith()) {
  return compileRows({ files: Object.assign({}, ...banks.map(({ files }) => files)), banks, fonts }, project);
}

/** One bank with a blob and a pointer, and one font with every kind of slot. */
export function smallGame() {
  const drums = [{ name: 'D', noteStart: 0, noteEnd: 3, pan: 64, envelope: 'E', sample: 'B' }];
  const rows = rowsOf(
    [bankOf(0, { A: sound(1), Junk: Uint8Array.of(1, 2, 3), B: sound(2) }, { pointers: [{ index: 1 }] })],
    [fontOf(0, 0, ['A', 'B'], { drums, effects: [{ name: 'X', sample: 'A' }] })],
  );
  const tune = Uint8Array.of(0xd7, 0, 1, 0x90, 0, 9, 0xfd, 0x30, 0xff, 0xc1, 1, 0xfd, 0x30, 0xff, 0, 0);
  return {
    ...rows,
    sequences: [
      { bytes: tune, fonts: [0] },
      { pointer: 0, fonts: [0] },
    ],
  };
}
