import fc from 'fast-check';
import { Log, sourceFile } from '../../../support/diagnostics';
import { mutations } from '../../../support/xml/testing/mutate';
import { readSoundfont } from './read';
import { fonts } from './testing/arbitrary';
import { buildFont, fontXml } from './testing/fixtures';
import { computeTuning } from './tuning';
import { writeSoundfontXml } from './write';

const ENVELOPE =
  '<Envelopes><Envelope Name="E" Release="200"><Point Delay="1" Arg="0x7FBC"/></Envelope></Envelopes>';
const KICK = '<Samples><Sample Name="Kick"/></Samples>';
const EVERYTHING = fontXml(
  `<Instruments>
    <Instrument ProgramNumber="2" Name="LEAD" Envelope="E" Sample="Kick" RangeHi="C5" SampleHi="Flute"/>
    <InstrumentUnused Envelope="E" Release="9" Sample="Flute" BaseNote="C4"/>
  </Instruments>
  <Envelopes>
    <Envelope/>
    <Envelope Name="E" Release="200"><Point Delay="1" Arg="0x7FBC"/><Goto Index="0"/></Envelope>
  </Envelopes>
  <Samples Cached="true"><Sample Name="Kick" Cached="false"/><Sample Name="Flute"/></Samples>
  <Drums><Drum Name="TOM" NoteStart="1" NoteEnd="B0" Pan="64" Envelope="E" Sample="Kick"/><Drum/></Drums>
  <Effects><Effect/><Effect Name="HIT" Sample="Kick" SampleRate="8000"/><Effect/></Effects>
  <MatchPadding> 0xAB, 0xCD </MatchPadding>`,
  'LoopsHaveFrames="true"',
);

const rows = (bytes) =>
  bytes
    .toString('hex')
    .match(/.{32}/g)
    .map((row) => row.match(/.{8}/g).join(' '));
const offsetOf = ({ elf }, label) => elf.symbols.find(({ name }) => name === `SF3_${label}`)?.value;
const wordAt = (built, label, offset = 0) => built.link().readUInt32BE(offsetOf(built, label) + offset);
const instrument = (attributes, inside = '') =>
  `<Instruments><Instrument ProgramNumber="0" Name="I" Envelope="E" ${attributes}>${inside}</Instrument></Instruments>`;

describe('compileSoundfont', () => {
  it('lays out every kind of structure', () => {
    const built = buildFont(EVERYTHING);
    expect(built.messages).toEqual([]);
    expect(rows(built.link())).toEqual([
      '00000160 00000170 00000000 00000000', // drums, effects, programs 0 and 1
      '00000100 00000000 00000000 00000000', // program 2
      '00000012 00000000 00000060 00000030', // Kick: size, place in the bank, loop, book
      '00000002 00000001 00010000 00000000',
      '00000000 00000000 00000000 00000000',
      '00000000 00000000 00000000 00000000',
      '00000000 00000020 00000000 00000000', // no loop, but an end
      '3200000a 00000020 000000b0 00000080', // Flute: small frames, cached
      '00000002 00000001 00020000 00000000',
      '00000000 00000000 00000000 00000000',
      '00000000 00000000 00000000 00000000',
      '00000010 0000001e ffffffff 00000020',
      'fffefffe fffefffe fffefffe fffefffe',
      'fffefffe fffefffe fffefffe fffefffe',
      '00000000 00000000 00000000 00000000', // <Envelope/>
      '00017fbc fffe0000 ffff0000 00000000',
      '000033c8 000000f0 00000000 00000000', // LEAD
      '00000020 3f800000 00000070 3e800000',
      '00007f09 000000f0 00000000 00000000', // the unused instrument
      '00000070 3f000000 00000000 00000000',
      'c8400000 00000020 3f800000 000000f0', // TOM, and a semitone up
      'c8400000 00000020 3f879c7c 000000f0',
      '00000000 00000140 00000150 00000000',
      '00000000 00000000 00000020 3e800000', // the effects
      '00000000 00000000 abcd0000 00000000',
    ]);
  });

  it('names its slots in the header, the symbols and the facts', () => {
    const { header, elf, facts } = buildFont(EVERYTHING);
    expect(header.match(/(?<=#define ).* \d+/g)).toEqual([
      ...['Font_ID 3', 'SF3_NUM_INSTRUMENTS 3', 'SF3_NUM_DRUMS 4', 'SF3_NUM_SFX 3'],
      ...['SF3_LEAD 2', 'SF3_TOM_C4 1', 'SF3_TOM_DF4 2', 'SF3_HIT 1'],
    ]);
    expect(header).toContain('.pushsection .note.fonts, "", @note\n    .byte 3\n');
    expect(elf.symbols.slice(0, 2)).toMatchObject([
      { name: 'Font_Start', section: '.rodata', value: 0 },
      { name: 'Font_Size', section: undefined, value: 0x190 },
    ]);
    expect(Buffer.from(elf.sections[1].bytes).toString()).toBe('Font\0');
    expect(facts.instruments).toEqual([
      { id: 2, name: 'LEAD', macro: 'SF3_LEAD', samples: ['Kick', 'Flute'], highestNote: 87 },
    ]);
    expect(JSON.parse(JSON.stringify(facts))).toEqual(facts);
  });

  it('reads no sample that it does not declare', () => {
    expect(buildFont(fontXml(KICK)).reads).toEqual(['bank.xml', 'build/v/kick.aifc']);
  });

  it('shares a codebook only when all of it is equal', () => {
    const built = buildFont(
      fontXml('<Samples><Sample Name="Kick"/><Sample Name="Twin"/><Sample Name="Cousin"/></Samples>'),
    );
    const books = ['Kick', 'Twin', 'Cousin'].map((name) => wordAt(built, `${name}_HEADER`, 12));
    expect(books).toEqual([0x20, 0x20, 0x90]);
  });

  it('takes samples marked IsDD from the second bank', () => {
    const built = buildFont(
      fontXml(KICK.replace('<Samples', '$& IsDD="true"'), 'SampleBankDD="disk.xml" IndirectDD="5"'),
    );
    expect([0, 4].map((at) => wordAt(built, 'Kick_HEADER', at))).toEqual([0x04000012, 16]);
    expect(built.facts).toMatchObject({
      bank: { tableIndex: 0 },
      bankDD: { name: 'Disk', index: 1, tableIndex: 5 },
    });
  });

  it("takes an instrument's samples from child elements too", () => {
    const samples = ENVELOPE + '<Samples><Sample Name="Kick"/><Sample Name="Flute"/></Samples>';
    const [children, attributes] = [
      instrument('RangeLo="9" FineTuneLo="5"', '<Sample Low="Flute"/><Sample Mid="Kick"/>'),
      instrument('RangeLo="9" FineTuneLo="5" SampleLo="Flute" Sample="Kick"'),
    ].map((body) => buildFont(fontXml(samples + body)).link());
    expect(children).toEqual(attributes);
  });

  it('gives a font with no instruments the empty table that NumInstruments asks for', () => {
    expect(buildFont(fontXml('', 'NumInstruments="7"')).link()).toEqual(Buffer.alloc(48));
  });

  it('pads to a size, and leaves out empty envelopes when not matching', () => {
    expect(buildFont(fontXml(KICK, 'PadToSize="0x201"')).facts.size).toBe(0x210);
    expect(buildFont(EVERYTHING, { matching: false }).facts.size).toBe(0x180);
  });

  it('drops a last padding byte that touches the closing tag, as the original does', () => {
    expect(rows(buildFont(EVERYTHING.replace('0xCD ', '0xCD')).link()).at(-1)).toContain('ab000000');
  });

  describe('tuning', () => {
    const bitsOf = (attributes, options) =>
      wordAt(
        buildFont(fontXml(ENVELOPE + KICK + instrument(`Sample="Kick" ${attributes}`)), options),
        'I',
        20,
      );

    it.each([
      ['BaseNote="C5"', 0x3f000000],
      ['BaseNote="51"', 0x3f000000],
      ['BaseNote=" bs4 "', 0x3f000000],
      ['SampleRate="64000.0"', 0x40000000],
      ['TuningBits="0x7FC00001" BaseNote="C5"', 0x7fc00001],
    ])('follows %s', (attributes, bits) => expect(bitsOf(attributes)).toBe(bits));

    it('reflects base notes about C4 for older forks', () => {
      expect(bitsOf('BaseNote="C5"', { baseNotes: 'mirrored' })).toBe(0x40000000);
    });

    it('gives the odd retail tuning only when matching', () => {
      const rate = `SampleRate="${32000 * 0.237403377}"`;
      expect([bitsOf(rate), bitsOf(rate, { matching: false })]).toEqual([0x3e7319e3, 0x3e7319df]);
    });

    it('is in tune for every base note that the engine can reach', () => {
      for (let baseNote = 0; baseNote <= 89; baseNote++) {
        const tuning = computeTuning({ sampleRate: 22050, baseNote, fineTune: baseNote - 40 }, 'standard', 3);
        const cents = 1200 * Math.log2(tuning / (22050 / 32000));
        expect(Math.abs(cents - (100 * (42 - baseNote) + baseNote - 40))).toBeLessThan(0.05);
      }
    });
  });

  it('gives an object or an error for any damage', () => {
    const check = (xml) => {
      const { object, log } = buildFont(xml);
      return (object === undefined) === log.failed;
    };
    fc.assert(fc.property(mutations(EVERYTHING), check), { seed: 1, numRuns: 600 });
  });
});

it('reads back and builds any font that it writes', () => {
  const check = (font) => {
    const xml = writeSoundfontXml(font);
    expect(readSoundfont(sourceFile('a.xml', xml), new Log()).font).toEqual(font);
    expect(buildFont(xml).facts.size).toBeGreaterThanOrEqual(font.padToSize ?? 16);
  };
  fc.assert(fc.property(fonts, check), { seed: 1, numRuns: 150 });
});
