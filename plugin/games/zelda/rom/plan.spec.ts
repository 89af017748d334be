import fc from 'fast-check';
import { writeSamplebankXml } from '../banks/write';
import { writeSoundfontXml } from '../fonts/write';
import { pointerMismatches, XmlCheck } from './self-check';
import { packRom, packSegments, TABLES } from './testing/pack';
import { compileRows, projectWith, randomAudio } from './testing/random-audio';
import { readRom, sourcesOf } from './testing/read';
import { bankOf, fontOf, rowsOf, smallGame, sound } from './testing/small-game';

const romOf = (rows) => packRom(packSegments(rows), { compress: null });
const hexOf = (rows) => Object.values(packSegments(rows)).map((bytes) => Buffer.from(bytes).toString('hex'));

/** The plan of some rows, which has to compile back into them. */
function roundTrip(rows, config) {
  const project = projectWith(config);
  const { plan, log } = readRom(romOf(rows), { project });
  expect(log.items).toEqual([]);
  expect(hexOf({ ...compileRows(sourcesOf(plan), project), sequences: rows.sequences })).toEqual(hexOf(rows));
  return plan;
}

function mismatchesOf(plan, project = projectWith()) {
  const check = new XmlCheck(plan, project, 'out');
  return [...plan.banks.map((bank) => check.bank(bank)), ...plan.fonts.map((font) => check.font(font))].map(
    ({ mismatch }) => mismatch?.reason,
  );
}

describe('random banks and fonts', () => {
  it.each(['standard', 'mirrored'])(
    'compile, extract and compile to the same bytes, with %s base notes',
    (baseNotes) => {
      const config = `baseNotes: ${baseNotes}`;
      const project = projectWith(config);
      fc.assert(
        fc.property(randomAudio, (sources) => void roundTrip(compileRows(sources, project), config)),
        { seed: 4, numRuns: 70 },
      );
    },
  );
});

describe('a bank', () => {
  it('has default names, blobs and pointers', () => {
    expect(writeSamplebankXml(roundTrip(smallGame()).banks[0].bank)).toBe(
      [
        '<SampleBank Name="SampleBank_0" Index="0" Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_TEMPORARY" BufferBug="true">',
        '    <Pointer Index="1"/>',
        '    <Sample Name="SAMPLE_0_0" Path="$(BUILD_DIR)/assets/audio/samples/SampleBank_0/Sample0.aifc"/>',
        '    <Blob Name="UNACCOUNTED_60_70" Path="$(BUILD_DIR)/assets/audio/samples/SampleBank_0/UNACCOUNTED_60_70.bin"/>',
        '    <Sample Name="SAMPLE_0_1" Path="$(BUILD_DIR)/assets/audio/samples/SampleBank_0/Sample1.aifc"/>',
        '</SampleBank>\n',
      ].join('\n'),
    );
  });

  it('gets an unused copy of another bank’s sample as a sample', () => {
    const banks = [bankOf(0, { A: sound(1) }), bankOf(1, { Copy: sound(1), Lost: sound(3), B: sound(2) })];
    const { bank } = roundTrip(rowsOf(banks, [fontOf(0, 0, ['A']), fontOf(1, 1, ['B'])])).banks[1];
    expect(bank.entries.map(({ name }) => name)).toEqual(['SAMPLE_1_0', 'UNACCOUNTED_60_C0', 'SAMPLE_1_1']);
  });

  const long = { Long: sound(1, 70_002), Last: sound(2) };
  it.each([
    ['is found where the config does not list it', true, 'extract: { bufferBug: [] }'],
    ['is dropped where the bytes contradict it', false, ''],
  ])('buffer bug %s', (_, bufferBug, config) => {
    const { bank } = roundTrip(
      rowsOf([bankOf(0, long, { bufferBug })], [fontOf(0, 0, ['Long', 'Last'])]),
      config,
    ).banks[0];
    expect([bank.bufferBug, bank.entries[1].padding]).toEqual([bufferBug, undefined]);
  });

  it('spells out the leftovers of a sample that came back as a blob', () => {
    const { bank } = roundTrip(rowsOf([bankOf(0, long, { bufferBug: true })], [fontOf(0, 0, ['Last'])]))
      .banks[0];
    expect(bank.entries[1].padding).toHaveLength(6);
  });
});

describe('a font', () => {
  const xmlOf = (more, config) =>
    writeSoundfontXml(
      roundTrip(rowsOf([bankOf(0, { A: sound(1) })], [fontOf(0, 0, ['A'], more)]), config).fonts[0].font,
    );
  const instrument = (program, more) => ({
    program,
    name: `I${program}`,
    envelope: 'E',
    mid: { sample: 'A' },
    ...more,
  });

  it('gives an envelope its commonest release rate, and the other users their own', () => {
    const xml = xmlOf({ instruments: [instrument(0, { release: 7 }), instrument(1), instrument(2)] });
    expect(xml.match(/Release="\d+"/g)).toEqual(['Release="240"', 'Release="7"']);
  });

  it('puts a release rate of 255 on the envelope, where the original compiler honours it', () => {
    const xml = xmlOf({ instruments: [instrument(0, { release: 255 }), instrument(1), instrument(2)] });
    expect(xml).toContain('<Envelope Name="Env0" Release="255">');
  });

  it('keeps a fine-tuned run of drums as one', () => {
    const drums = [
      { name: 'D', noteStart: 2, noteEnd: 20, pan: 9, envelope: 'E', sample: 'A', fineTune: 12 },
    ];
    expect(xmlOf({ drums }).match(/<Drum[ /].*/g)).toEqual([
      '<Drum/>',
      '<Drum/>',
      expect.stringMatching(/"DRUM_1".*"B0".*"F2".*FineTune="12"/),
    ]);
  });

  it('reaches the odd retail tuning as the original tools do', () => {
    const plan = roundTrip(
      rowsOf(
        [bankOf(0, { A: sound(1) })],
        [
          fontOf(0, 0, ['A'], {
            instruments: [instrument(0, { mid: { sample: 'A', tuningBits: 0x3e7319e3 } })],
          }),
        ],
      ),
    );
    expect(plan.files[0].content).toMatchObject({ rate: 45530, baseNote: 91 });
    expect(plan.fonts[0].font.instruments[0].mid).toEqual({ sample: 'SAMPLE_0_0' });
  });

  describe('that names the wrong bank', () => {
    const banks = [bankOf(0, { A: sound(1) }, { pointers: [{ index: 1 }] }), bankOf(2, { B: sound(2, 180) })];
    const rows = (index) =>
      rowsOf(
        banks,
        Array.from({ length: index + 1 }, (_, i) =>
          i < index ? fontOf(i, 0, ['A']) : fontOf(i, 2, ['B'], { indirect: 1 }),
        ),
      );

    it.each([
      [37, ''],
      [1, 'extract: { fontBanks: [{ font: 1, bank: 2 }] }'],
    ])('is mended at index %d', (index, config) => {
      expect(roundTrip(rows(index), config).fonts[index].font).toMatchObject({
        indirect: 1,
        sampleBank: expect.stringMatching(/_2.xml$/),
      });
    });

    it('is an error with a hint elsewhere', () => {
      expect(readRom(romOf(rows(1))).first).toMatchObject({
        code: 'rom-font-damaged',
        hint: expect.stringContaining('fontBanks'),
      });
    });
  });
});

describe('the self-check', () => {
  it('passes what builds back', () => {
    expect(mismatchesOf(roundTrip(smallGame()))).toEqual([undefined, undefined]);
  });

  it('names the first byte that the sources cannot say', () => {
    const rows = smallGame();
    // The flag that the engine sets once it has loaded a sample.
    rows.fonts[0].bytes[0x10] |= 1;
    expect(mismatchesOf(readRom(romOf(rows)).plan)).toEqual([undefined, 'the bytes differ from 0x10 on']);
  });

  it('confines two readings of one sample to their bank and the second font', () => {
    const rows = rowsOf(
      [bankOf(0, { A: sound(1), B: sound(2) })],
      [fontOf(0, 0, ['A', 'B']), fontOf(1, 0, ['A'])],
    );
    // A coefficient of the codebook.
    rows.fonts[1].bytes[0x29] = 99;
    const { plan } = readRom(romOf(rows));
    expect(plan.fonts.map(({ font }) => font.samples.map(({ name }) => name))).toEqual([
      ['SAMPLE_0_0', 'SAMPLE_0_1'],
      ['SAMPLE_0_2'],
    ]);
    expect(mismatchesOf(plan).map(Boolean)).toEqual([true, false, true]);
  });

  it('finds pointers that differ from their targets', () => {
    const rows = smallGame();
    rows.banks[1].medium = 'MEDIUM_RAM';
    rows.sequences[1].fonts = [];
    const messages = pointerMismatches(readRom(romOf(rows)).tables).map(({ message }) => message);
    expect(messages).toEqual([
      expect.stringMatching(/^samplebank 1 /),
      expect.stringMatching(/^sequence 1 /),
    ]);
  });
});

describe('damage', () => {
  const {
    gSampleBankTable: banks,
    gSoundFontTable: fonts,
    gSequenceTable: sequences,
    gSequenceFontTable: lists,
  } = TABLES;
  it.each([
    ['code', sequences, 0xffff0000, sequences, /cannot hold 65535 entries/],
    ['code', banks + 20, 0x7fffffff, banks + 16, /samplebank 0 spans 0x0 to 0x7FFFFFFF/],
    ['code', banks + 32, 1, banks + 32, /no samplebank 1 with data/],
    ['code', fonts + 24, 0x090200ff, fonts + 16, /unknown medium 9/],
    ['code', fonts + 24, 0x020205ff, fonts + 26, /uses samplebank 5/],
    ['code', lists, 0x7000, lists, /font list of sequence 0/],
    ['code', lists + 4, 0x01090100, lists + 4, /uses soundfont 9/],
    ['Audiobank', 8, 0x10000, 8, /instrument 0 needs 32 bytes/],
    ['Audiobank', 0x10, 0x00ffffff, 0x10, /a sample needs 0xFFFFFF bytes/],
    ['Audiobank', 0x10, 0x5000005a, 0x10, /codec 5/],
    ['Audiobank', 0x20, 0x40000000, 0x20, /order 1073741824/],
  ])('in %s at %d is an error with its place', (segment, at, word, reported, message) => {
    const segments = packSegments(smallGame());
    const start = romOf(smallGame()).indexOf(segments[segment]);
    new DataView(segments[segment].buffer).setUint32(at, word);
    const { first } = readRom(packRom(segments, { compress: null }));
    expect(first).toMatchObject({
      severity: 'error',
      message: expect.stringMatching(message),
      place: { file: 'rom.z64', offset: start + reported },
    });
  });

  it('that stays inside a segment shows as an overlap or a gap', () => {
    const rows = smallGame();
    const codesWith = (size) => {
      const segments = packSegments({ ...rows, sequences: [rows.sequences[0], rows.sequences[0]] });
      segments.code[sequences + 23] = size;
      return readRom(packRom(segments)).codes;
    };
    expect([codesWith(20), codesWith(8), codesWith(16)]).toEqual([
      ['rom-table-damaged'],
      ['rom-bytes-unused'],
      [],
    ]);
  });

  it('at random gives an error, a reported mismatch or the same bytes, and never a crash', () => {
    const original = packSegments(smallGame());
    const spots = [
      ...[...original.Audiobank.keys()].map((at) => ['Audiobank', at]),
      ...Object.values(TABLES).flatMap((start) => Array.from({ length: 48 }, (_, i) => ['code', start + i])),
    ];
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x10, 0x80, 0xff));
    const project = projectWith();
    const outcomes = new Set();
    const mutated = (changes) => {
      const segments = Object.fromEntries(
        Object.entries(original).map(([name, bytes]) => [name, bytes.slice()]),
      );
      for (const [[name, at], value] of changes) segments[name][at] = value;
      const { plan, log } = readRom(packRom(segments, { compress: null }), { project });
      expect(log.failed).toBe(!plan);
      for (const { place } of log.items) expect(place.offset).toBeDefined();
      const exact = plan && !mismatchesOf(plan, project).some(Boolean);
      outcomes.add(exact);
      if (!exact) return;
      const rebuilt = compileRows(sourcesOf(plan), project).fonts.map(({ bytes }) => [...bytes]);
      expect(rebuilt).toEqual(plan.fonts.map(({ entry }) => [...entry.data.file.bytes]));
    };
    const changes = fc.array(fc.tuple(fc.constantFrom(...spots), byte), { minLength: 1, maxLength: 4 });
    fc.assert(fc.property(changes, mutated), { seed: 4, numRuns: 300 });
    expect(outcomes.size).toBe(3);
  });
});
