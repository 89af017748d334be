import { Log, memoryReader, sourceFile } from '../../../../support/diagnostics';
import { linkSection, readObject } from '../../../../support/elf';
import { compileSamplebank } from '../../banks/compile';
import { encode } from '../../../../audio/samples/codec/encode';
import { writeCompressed } from '../../../../audio/samples/compressed';
import { assembleSequence } from '../../sequences/assemble';
import { compileSoundfont } from '../../fonts/compile';
import { analyze } from '../../../../audio/player/analyze';
import { Library } from '../library';
import { Renderer } from '../../../../audio/player/renderer';

/** The amplitude of every test tone, with 1 for full scale. */
export const LEVEL = 0.5;
/** In seconds, at the default tempo. */
export const TICK = 1 / 96;

const sine = (length, period) =>
  Int16Array.from({ length }, (_, i) => Math.round(LEVEL * 32768 * Math.sin((2 * Math.PI * i) / period)));

/** Its loop starts within a frame and holds a whole number of periods. */
function recording({
  period = 50,
  rate = 22000,
  frameSize = 9,
  looped = true,
  length = 2016,
  spoil = (loop) => loop,
}) {
  const encoded = encode(sine(length, period), {
    frameSize,
    loop: looped ? { start: 1003, end: 2003 } : undefined,
  });
  return writeCompressed({
    ...encoded,
    loop: encoded.loop && spoil(encoded.loop),
    rate,
    baseNote: 69,
    fineTune: 0,
  });
}

/** All are labelled A4, so the pitch tells which one plays: `Low` is an octave below that, `High` above. */
const RECORDINGS = {
  Tone: recording({}),
  Half: recording({ frameSize: 5 }),
  Low: recording({ period: 100 }),
  High: recording({ period: 25 }),
  Blip: recording({ period: 32, rate: 32000, looped: false, length: 8000 }),
  Stale: recording({ spoil: (loop) => ({ ...loop, state: new Int16Array(16) }) }),
  Tailed: recording({ length: 6400, spoil: (loop) => ({ ...loop, count: 2 }) }),
};

const STORAGE = 'Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_TEMPORARY"';
const each = (line) => Object.keys(RECORDINGS).map(line).join('\n');

const fontXml = (index, body) => `
<Soundfont Name="Font${index}" Index="${index}" ${STORAGE} SampleBank="bank.xml" LoopsHaveFrames="true">
  <Envelopes>
    <Envelope Name="Organ" Release="255"><Point Delay="1" Arg="32767"/></Envelope>
    <Envelope Name="Swell" Release="191"><Point Delay="240" Arg="32767"/><Point Delay="120" Arg="16384"/></Envelope>
  </Envelopes>
  <Samples>${each((name) => `<Sample Name="${name}"/>`)}</Samples>
  ${body}
</Soundfont>`;

const FONTS = [
  `<Instruments>
    <Instrument ProgramNumber="0" Name="TONE" Envelope="Organ" Sample="Tone"/>
    <Instrument ProgramNumber="1" Name="SWELL" Envelope="Swell" Sample="Tone"/>
    <Instrument ProgramNumber="2" Name="SPLIT" Envelope="Organ" Sample="Tone" RangeLo="C4" SampleLo="Low" RangeHi="B4" SampleHi="High"/>
    <Instrument ProgramNumber="3" Name="HALF" Envelope="Organ" Sample="Half"/>
    <Instrument ProgramNumber="4" Name="BLIP" Envelope="Organ" Sample="Blip"/>
    <Instrument ProgramNumber="5" Name="STALE" Envelope="Organ" Sample="Stale"/>
    <Instrument ProgramNumber="6" Name="TAILED" Envelope="Organ" Sample="Tailed"/>
  </Instruments>
  <Drums><Drum Name="LEFT" Note="3" Pan="0" Envelope="Organ" Sample="Blip" BaseNote="C4"/></Drums>
  <Effects>
    <Effect Name="BEEP" Sample="Blip" BaseNote="C4"/>${'<Effect/>'.repeat(64)}
    <Effect Name="FAR" Sample="Tone" BaseNote="C4"/>
  </Effects>`,
  `<Instruments><Instrument ProgramNumber="0" Name="OCTAVE" Envelope="Organ" Sample="High"/></Instruments>`,
];

function succeed(work) {
  const log = new Log();
  const result = work(log);
  if (!result)
    throw new Error(log.items.map(({ place, message }) => `${place?.lineText}: ${message}`).join('\n'));
  return result;
}

const files = {
  'bank.xml': `<SampleBank Name="Bank" Index="0" ${STORAGE}>${each((name) => `<Sample Name="${name}" Path="${name}.aifc"/>`)}</SampleBank>`,
  ...Object.fromEntries(Object.entries(RECORDINGS).map(([name, bytes]) => [`${name}.aifc`, bytes])),
};
const context = { reader: memoryReader(files), buildDir: 'build', matching: true, baseNotes: 'standard' };
const bank = sourceFile(
  'bank.o',
  succeed((log) => compileSamplebank(context.reader.read('bank.xml'), context, log)).object,
);
const compiled = FONTS.map((body, i) =>
  succeed((log) => compileSoundfont(sourceFile(`font${i}.xml`, fontXml(i, body)), context, log)),
);

export const fonts = compiled.map(({ object, facts }, i) => ({
  path: `font${i}.xml`,
  data: linkSection(sourceFile('font.o', object), '.rodata', [readObject(bank)]),
  counts: { instruments: facts.numInstruments, drums: facts.numDrums, effects: facts.numEffects },
  bank: () => linkSection(bank, '.rodata'),
}));

/** A sequence that includes font 1 and then font 0, which is therefore its default. */
export function assemble(body, game = 'oot', path = 'test.seq') {
  const text = `#include "aseq.h"\n#include "1.h"\n#include "0.h"\n.startseq Test\n${body}\n.endseq Test\n`;
  const reader = memoryReader({ 'include/0.h': compiled[0].header, 'include/1.h': compiled[1].header });
  const options = {
    reader,
    game,
    defines: {},
    includeDirs: ['include'],
    assemblerIncludeDirs: [],
    sourceMap: true,
  };
  const { data, facts, placeOf } = succeed((log) => assembleSequence(sourceFile(path, text), options, log));
  return { path, data, fonts: facts.fonts, placeOf };
}

/** One channel with one layer on the plain tone. Each part is put into its script. */
export const song = ({ sequence = '', channel = '', layer = 'notedv PITCH_A4, 960, 127', data = '' }) => `
.sequence top
  initchan 1; vol 127; ldchan 0, voice
  ${sequence}
  delay 960; end
.channel voice
  noshort; instr SF0_TONE; ldlayer 0, tune
  ${channel}
  delay 960; end
.layer tune
  ${layer}
  end
${data}`;

/** `source` is a sequence's text, or the parts of a `song`. `others` are the texts of sequences 0, 1 and so on. */
export function open(source, { game = 'oot', others = [], version, specs } = {}) {
  const table = others.map((text, i) => assemble(text, game, `other${i}.seq`));
  const library = new Library({
    game,
    version,
    specs,
    font: (index) => fonts[index],
    sequence: (id) => table[id],
  });
  return [library, assemble(typeof source === 'string' ? source : song(source), game)];
}

export const study = (source, options = {}) => analyze(...open(source, options), options);

export function play(source, seconds = 0.5, options = {}) {
  const [left, right] = [0, 1].map(() => new Float32Array(Math.round(seconds * 32000)));
  new Renderer(...open(source, options), options).read(left, right);
  return { left, right };
}

/** The error that playing ends in. */
export function failure(source, options) {
  const log = new Log();
  log.attempt(() => study(source, options));
  const [{ code, message, place, related }] = log.items;
  return { code, message, line: place.lineText?.trim(), file: place.file, related };
}
