// A synthetic decomp of Ocarina of Time's size: 454 samples (15 MB), 6 banks, 38 fonts and 109 sequences
// (100,000 lines). As in an extracted game, the samples carry their codebooks.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadModules } from '../support/modules.mjs';

const { encode, toEditableWav } = await loadModules(
  'plugin/audio/samples/codec/encode',
  'plugin/audio/samples/editable',
);

const BANK_SIZES = [429, 5, 5, 5, 5, 5];
const FONTS = 38;
const SEQUENCES = 109;
const SOURCES = 'extracted/gc-eu-mq-dbg/assets/audio';
const BUILT = '$(BUILD_DIR)/assets/audio';
const HEAD = 'Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_TEMPORARY"';

let seed = 1;
const below = (limit) => Math.floor(((seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff) * limit);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

function sampleWav() {
  const [length, step] = [1000 + below(31000), 0.02 + below(300) / 1000];
  const tone = (i) => 9000 * Math.sin(step * i) + 4000 * Math.sin(3.01 * step * i) + below(600) - 300;
  const pcm = Int16Array.from({ length }, (_, i) => tone(i) * (1 - i / length));
  const { frames, frameSize, book } = encode(pcm, { frameSize: 9 });
  return toEditableWav({ frames, frameSize, book, rate: 32000, baseNote: 60 });
}

function bankXml(bank) {
  const samples = times(
    BANK_SIZES[bank],
    (i) => `    <Sample Name="S${i}" Path="${BUILT}/samples/Bank${bank}/S${i}.aifc"/>`,
  );
  return [`<SampleBank Name="Bank${bank}" Index="${bank}" ${HEAD}>`, ...samples, '</SampleBank>', ''].join(
    '\n',
  );
}

/** The first font holds the sound effects, and with them half of all samples. */
function fontXml(font) {
  const used = font === 0 ? times(220, (i) => i) : times(12, (i) => 220 + ((font * 6 + i) % 209));
  const point = () => `<Point Delay="${1 + below(400)}" Arg="${below(32700)}"/>`;
  const instrument = (i) =>
    `<Instrument ProgramNumber="${i}" Name="I${i}" Envelope="E${i % 6}" Sample="S${used[i]}"/>`;
  return [
    `<Soundfont Name="Font${font}" Index="${font}" ${HEAD} SampleBank="${BUILT}/samplebanks/Bank0.xml">`,
    ...[
      '<Envelopes>',
      ...times(6, (i) => `<Envelope Name="E${i}" Release="240">${times(4, point).join('')}</Envelope>`),
      '</Envelopes>',
    ],
    ...['<Samples>', ...used.map((i) => `<Sample Name="S${i}"/>`), '</Samples>'],
    ...['<Effects>', ...used.slice(12).map((i) => `<Effect Name="FX${i}" Sample="S${i}"/>`), '</Effects>'],
    ...['<Instruments>', ...times(12, instrument), '</Instruments>'],
    '</Soundfont>\n',
  ].join('\n');
}

function sequenceText(index) {
  const font = 1 + (index % (FONTS - 1));
  const note = (i) =>
    `/* 0x${i.toString(16).padStart(4, '0')} ${'.'.repeat(26)} */ notedvg PITCH_${'CDEFGAB'[below(7)]}${3 + below(3)}, ${1 + below(300)}, ${below(128)}, ${below(256)}`;
  const channel = (i) => [
    ...[`.channel chan${i}`, 'noshort', `instr SF${font}_I${i}`, `ldlayer 0, layer${i}`, 'delay 9000', 'end'],
    ...[`.layer layer${i}`, ...times(105, note), 'end'],
  ];
  return [
    ...[
      '#include "aseq.h"',
      `#include "Font${font}.h"`,
      `.startseq Sequence${index}`,
      '.sequence start',
      'initchan 0xFF',
    ],
    ...times(8, (i) => `ldchan ${i}, chan${i}`),
    ...['vol 100', 'tempo 120', 'delay 9000', 'end'],
    ...times(8, channel).flat(),
    `.endseq Sequence${index}\n`,
  ].join('\n');
}

export function generateWorkspace(root) {
  const write = (path, content) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  };
  write('assets/audio/audio.yml', 'game: oot\nversion: gc-eu-mq-dbg\n');
  BANK_SIZES.forEach((size, bank) => {
    write(`${SOURCES}/samplebanks/Bank${bank}.xml`, bankXml(bank));
    times(size, (i) => write(`${SOURCES}/samples/Bank${bank}/S${i}.wav`, sampleWav()));
  });
  times(FONTS, (i) => write(`${SOURCES}/soundfonts/Font${i}.xml`, fontXml(i)));
  times(SEQUENCES, (i) => write(`${SOURCES}/sequences/seq_${i}.seq`, sequenceText(i)));
  const row = (i) => `DEFINE_SEQUENCE(Sequence${i}, NA_BGM_${i}, MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)\n`;
  write('include/tables/sequence_table.h', times(SEQUENCES, row).join(''));
}
