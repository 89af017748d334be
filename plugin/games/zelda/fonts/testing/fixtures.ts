import { Log, memoryReader } from '../../../../support/diagnostics';
import { linkSection, readObject } from '../../../../support/elf';
import { compileSamplebank } from '../../banks/compile';
import { writeCompressed } from '../../../../audio/samples/compressed';
import { summary } from '../../../../support/xml/testing/mutate';
import { compileSoundfont } from '../compile';

export const book = (first, last = 0) => ({
  order: 2,
  predictors: 1,
  coefficients: Int16Array.from({ length: 16 }, (_, i) => (i === 0 ? first : i === 15 ? last : 0)),
});

/** An AIFC whose `size` bytes of sound all hold `fill`. */
export const aifc = ({ size = 18, fill = 1, ...rest } = {}) =>
  writeCompressed({
    frames: new Uint8Array(size).fill(fill),
    frameSize: 9,
    rate: 32000,
    baseNote: 60,
    book: book(1),
    ...rest,
  });

const STORAGE = 'Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_TEMPORARY"';

export const bankXml = (body, head = 'Name="Bank" Index="0"') =>
  `<SampleBank ${head} ${STORAGE}>\n${body}\n</SampleBank>`;

export const fontXml = (body, head = '') =>
  `<Soundfont Name="Font" Index="3" ${STORAGE} SampleBank="bank.xml" ${head}>\n${body}\n</Soundfont>`;

export const LOOP = { start: 16, end: 30, count: 0xffffffff, state: new Int16Array(16).fill(-2) };

export const FILES = {
  'build/v/kick.aifc': aifc(),
  'build/v/flute.aifc': aifc({
    size: 10,
    fill: 2,
    frameSize: 5,
    rate: 16000,
    baseNote: 72,
    book: book(2),
    loop: LOOP,
  }),
  'build/v/twin.aifc': aifc({ fill: 3 }),
  'build/v/cousin.aifc': aifc({ fill: 4, book: book(1, 9) }),
  'build/v/bare.aifc': Buffer.from(Buffer.from(aifc()).toString('latin1').replace('INST', 'JUNK'), 'latin1'),
  'table.bin': Uint8Array.of(7, 8, 9),
  'bank.xml': bankXml(
    ['Kick', 'Flute', 'Twin', 'Cousin', 'Bare']
      .map((name) => `<Sample Name="${name}" Path="$(BUILD_DIR)/${name.toLowerCase()}.aifc"/>`)
      .join('\n') + '<Blob Name="Table" Path="table.bin"/>',
  ),
  'disk.xml': bankXml(
    '<Blob Name="Table" Path="table.bin"/><Sample Name="Kick" Path="build/v/twin.aifc"/>',
    'Name="Disk" Index="1"',
  ),
};

function run(compile, xml, { files, ...settings } = {}) {
  const reader = memoryReader({ ...FILES, ...files, 'input.xml': xml });
  const reads = [];
  const read = (path) => (reads.push(path), reader.read(path));
  const context = {
    reader: { ...reader, read },
    buildDir: 'build/v',
    matching: true,
    baseNotes: 'standard',
    ...settings,
  };
  const log = new Log();
  const result = compile(reader.read('input.xml'), context, log);
  return {
    ...result,
    log,
    reads,
    messages: summary(log),
    elf: result && readObject({ path: 'a.o', bytes: result.object }),
  };
}

export const buildBank = (xml, options) => run(compileSamplebank, xml, options);

const banks = ['bank.xml', 'disk.xml'].map((path) => buildBank(FILES[path]).elf);

/** `link()` gives the font's bytes once linked with the two banks. */
export function buildFont(xml, options) {
  const result = run(compileSoundfont, xml, options);
  return {
    ...result,
    link: () => Buffer.from(linkSection({ path: 'a.o', bytes: result.object }, '.rodata', banks)),
  };
}
