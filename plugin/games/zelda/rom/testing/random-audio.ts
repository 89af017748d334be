import fc from 'fast-check';
import { resolveProject } from '../../../../config/resolve';
import { formatDiagnostics, Log, memoryReader, sourceFile } from '../../../../support/diagnostics';
import { linkSection, readObject } from '../../../../support/elf';
import { compileSamplebank } from '../../banks/compile';
import { writeSamplebankXml } from '../../banks/write';
import { writeCompressed } from '../../../../audio/samples/compressed';
import { compileSoundfont } from '../../fonts/compile';
import { writeSoundfontXml } from '../../fonts/write';

const BUILT = '$(BUILD_DIR)/assets/audio';
const storage = { medium: 'MEDIUM_CART', cachePolicy: 'CACHE_LOAD_TEMPORARY' };
const range = (min, max) => fc.integer({ min, max });
const maybe = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq });
const rarely = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 5 }, arbitrary);
const list = (arbitrary, maxLength, minLength = 0) => fc.array(arbitrary, { minLength, maxLength });
const shorts = (length) => fc.int16Array({ minLength: length, maxLength: length });
const pick = (items, number) => items[number % items.length];

export const projectWith = (config = '') =>
  resolveProject(sourceFile('audio.yml', `game: oot\nversion: ntsc-1.0\n${config}`), new Log());

const book = fc.oneof(
  fc.constant({ order: 2, predictors: 1, coefficients: new Int16Array(16) }),
  range(1, 4).chain((predictors) =>
    shorts(16 * predictors).map((coefficients) => ({ order: 2, predictors, coefficients })),
  ),
);

const sound = fc.record({
  frameSize: fc.constantFrom(9, 5),
  frames: fc.uint8Array({ minLength: 10, maxLength: 90 }).map((bytes) => bytes.subarray(bytes.length % 2)),
  book,
  loop: maybe(
    fc.record({
      start: range(0, 7),
      end: range(8, 16),
      count: fc.constantFrom(0, 3, 0xffffffff),
      state: shorts(16),
    }),
  ),
  rate: fc.oneof(fc.constantFrom(32000, 22050, 16000), range(2000, 96000)),
  baseNote: range(0, 127),
});

const tuned = fc.record({
  sample: fc.nat(),
  sampleRate: rarely(fc.oneof(range(1000, 60000), fc.double({ min: 100, max: 1e5, noNaN: true }))),
  baseNote: maybe(range(0, 127)),
  fineTune: rarely(range(-100, 100)),
  tuningBits: rarely(
    fc.oneof(range(0, 0xffffffff), fc.constantFrom(0, 0x80000000, 0x7fc00001, 0x3e7319df, 0x3e7319e3)),
  ),
});

const shape = { envelope: fc.nat(), release: maybe(range(0, 255)) };
const point = fc.oneof(
  { arbitrary: fc.record({ delay: range(1, 32767), arg: range(-32768, 32767) }), weight: 3 },
  fc.constantFrom(0, -1, -2, -3).map((delay) => ({ delay, arg: 0 })),
);
// A Goto to the first point must not be that point.
const points = list(point, 9).filter((all) => all[0]?.delay !== -2);

const font = fc.record({
  indirect: fc.boolean(),
  samples: fc.uniqueArray(fc.record({ id: range(0, 5), isDD: fc.boolean(), cached: fc.boolean() }), {
    minLength: 1,
    selector: ({ id }) => id,
  }),
  envelopes: list(fc.option(fc.record({ release: range(0, 255), points })), 5),
  instruments: list(
    fc.record({
      program: maybe(range(0, 125), 4),
      ...shape,
      rangeLo: maybe(range(0, 127)),
      rangeHi: maybe(range(0, 127)),
      low: maybe(tuned),
      mid: tuned,
      high: maybe(tuned),
    }),
    5,
  ),
  drums: list(
    fc.option(
      fc.record({ noteStart: range(0, 45), length: range(0, 12), pan: range(0, 255), ...shape, tuned }),
    ),
    5,
  ),
  effects: list(fc.option(tuned), 5),
  loopsHaveFrames: fc.boolean(),
  numInstruments: rarely(range(0, 140)),
  padToSize: rarely(range(0x100, 0x200).map((rows) => rows * 16)),
  matchPadding: rarely(list(range(0, 255), 8, 1)),
});

const entry = fc.oneof({ arbitrary: sound, weight: 6 }, fc.uint8Array({ minLength: 1, maxLength: 40 }));

/** Two banks and up to three fonts, as sources. They use all that the XML can say. */
export const randomAudio = fc
  .record({ banks: list(fc.tuple(sound, list(entry, 5), fc.boolean()), 2, 2), fonts: list(font, 3, 1) })
  .map((random) => {
    const files = {};
    const banks = random.banks.map(([first, rest, bufferBug], index) => {
      const entries = [first, ...rest].map((content, i) => {
        const [kind, extension] = content.frames ? ['sample', 'aifc'] : ['blob', 'bin'];
        files[`samples/${index}_${i}.${extension}`] = content;
        return { kind, name: `S${index}_${i}`, path: `${BUILT}/samples/${index}_${i}.${extension}` };
      });
      const pointers = index === 0 ? [{ index: 2 }] : [];
      return {
        path: `samplebanks/Bank${index}.xml`,
        bank: { name: `Bank${index}`, index, ...storage, bufferBug, pointers, entries },
      };
    });
    return {
      files,
      banks,
      fonts: random.fonts.map((own, index) => ({
        path: `soundfonts/Font${index}.xml`,
        font: fontOf(own, index, banks),
      })),
    };
  });

function fontOf(random, index, banks) {
  const byName = random.samples.map(({ id, isDD, cached }) => {
    const { name } = pick(
      banks[Number(isDD)].bank.entries.filter(({ kind }) => kind === 'sample'),
      id,
    );
    return [name, { name, isDD, cached }];
  });
  const samples = [...new Map(byName).values()];
  const envelopes = [...random.envelopes, { release: 9, points: [{ delay: 1, arg: 1 }] }].map(
    (own, i) => own && { name: `E${i}`, ...own },
  );
  const use = (own) => own && { ...own, sample: pick(samples, own.sample).name };
  const shaped = (own) => ({ ...own, envelope: pick(envelopes.filter(Boolean), own.envelope).name });
  return {
    ...random,
    ...storage,
    name: `Font${index}`,
    index,
    sampleBank: `${BUILT}/${banks[0].path}`,
    indirect: random.indirect ? 2 : undefined,
    sampleBankDD: samples.some(({ isDD }) => isDD) ? `${BUILT}/${banks[1].path}` : undefined,
    samples,
    envelopes,
    instruments: random.instruments.map((own, i) => {
      const isFirst = random.instruments.findIndex(({ program }) => program === own.program) === i;
      const program = isFirst ? own.program : undefined;
      return {
        ...shaped(own),
        program,
        name: program === undefined ? undefined : `I${i}`,
        low: use(own.low),
        mid: use(own.mid),
        high: use(own.high),
      };
    }),
    drums: random.drums.map(
      (own, i) =>
        own && { ...shaped(own), ...use(own.tuned), name: `D${i}`, noteEnd: own.noteStart + own.length },
    ),
    effects: random.effects.map((own, i) => own && { ...use(own), name: `X${i}` }),
  };
}

/** Compiles sources, through their XML, into the rows of a game's tables. */
export function compileRows({ files, banks, fonts }, project) {
  const outputs = `${project.buildDir}/assets/audio`;
  const reader = memoryReader(
    Object.fromEntries([
      ...Object.entries(files).map(([path, content]) => [
        `${outputs}/${path}`,
        content.frames ? writeCompressed(content) : content,
      ]),
      ...banks.map(({ path, bank }) => [`${outputs}/${path}`, writeSamplebankXml(bank)]),
    ]),
  );
  const compile = (compiler, file) => {
    const log = new Log();
    const result = compiler(file, { ...project, reader }, log);
    if (!result) throw new Error(formatDiagnostics(log.items));
    return { ...result, file: { path: file.path, bytes: result.object } };
  };
  const built = banks.map(({ path }) => compile(compileSamplebank, reader.read(`${outputs}/${path}`)));
  const objects = built.map(({ file }) => readObject(file));
  const bankRows = [];
  for (const { file, facts } of built) {
    bankRows[facts.index] = { bytes: linkSection(file, '.rodata') };
    for (const { index } of facts.pointers) bankRows[index] = { pointer: facts.index };
  }
  const fontRows = fonts.map(({ path, font: model }) => {
    const { file, facts } = compile(compileSoundfont, sourceFile(path, writeSoundfontXml(model)));
    const counts = { instruments: facts.numInstruments, drums: facts.numDrums, effects: facts.numEffects };
    return {
      bytes: linkSection(file, '.rodata', objects),
      bank: facts.bank.tableIndex,
      secondBank: facts.bankDD?.tableIndex,
      counts,
    };
  });
  return {
    banks: bankRows,
    fonts: fontRows,
    sequences: [{ bytes: new Uint8Array(16).fill(0xff), fonts: [0] }],
  };
}
