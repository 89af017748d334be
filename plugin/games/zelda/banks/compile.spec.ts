import fc from 'fast-check';
import { Log, sourceFile } from '../../../support/diagnostics';
import { aifc, bankXml, buildBank, FILES } from '../fonts/testing/fixtures';
import { MOST_MESSAGES } from '../../../support/xml/limits';
import { mutations } from '../../../support/xml/testing/mutate';
import { leftoverBytes } from './buffer-bug';
import { readSamplebank } from './read';
import { writeSamplebankXml } from './write';

const KICK = '<Sample Name="Kick" Path="$(BUILD_DIR)/kick.aifc"/>';
const BLOB = '<Blob Name="Table" Path="table.bin"/>';
const dataOf = ({ elf }) => Buffer.from(elf.sections[0].bytes).toString('hex');

describe('compileSamplebank', () => {
  it('lays samples and blobs on rows of 16, with symbols for the samples', () => {
    const built = buildBank(bankXml(`<Pointer Index="0x2"/>${BLOB}${KICK}`));
    expect(dataOf(built)).toBe('070809'.padEnd(32, '0') + '01'.repeat(18).padEnd(64, '0'));
    expect(built.elf.symbols.map(({ name, value, section }) => [name, value, section])).toEqual([
      ['Bank_Start', 0, '.rodata'],
      ['Bank_Size', 48, undefined],
      ['Bank_Kick_Abs', 16, '.rodata'],
      ['Bank_Kick_Off', 16, undefined],
    ]);
    expect(built.facts).toMatchObject({
      size: 48,
      pointers: [{ index: 2, place: { line: 2, column: 10 } }],
      entries: [{ kind: 'blob' }, { name: 'Kick', path: 'build/v/kick.aifc', offset: 16, size: 18 }],
    });
    expect(built.messages).toEqual([]);
  });

  it('takes Windows separators, and the attributes that name a schema', () => {
    const head = 'Name="Bank" Index="0" xmlns:xsi="x" xsi:noNamespaceSchemaLocation="y"';
    const built = buildBank(bankXml(KICK.replace(')/', ')\\.\\'), head));
    expect(built.object).toEqual(buildBank(bankXml(KICK)).object);
    expect(built.messages).toEqual([]);
  });

  describe('padding after the last sample', () => {
    const files = { 'big.aifc': aifc({ size: 0x10000, fill: 0xee }) };
    const big = '<Sample Name="Big" Path="big.aifc"/>';
    const tail = (body, options) =>
      dataOf(buildBank(bankXml(body, 'Name="B" Index="0" BufferBug="true"'), { files, ...options })).slice(
        -32,
      );

    it('holds leftovers with BufferBug', () =>
      expect(tail(big + BLOB + KICK)).toBe('0101' + 'ee'.repeat(14)));
    it('is zeros when not matching', () => expect(tail(big + KICK, { matching: false })).toMatch(/^01010+$/));
    it('is zeros after a blob', () => expect(tail(big + KICK + BLOB)).toMatch(/^0708090+$/));
    it('is what a padding instruction says', () => {
      expect(tail(big + KICK + '<?padding 0xAB 0xcd?>')).toMatch(/^0101abcd0+$/);
      expect(buildBank(bankXml(`${KICK}<?padding 12?>`)).messages).toEqual(['error xml-bad-value padding']);
    });

    it('is what a ring of 64 kB would hold', () => {
      const check = (sizes) => {
        const samples = sizes.map((size, i) => new Uint8Array(size).fill(i + 1));
        const ring = new Uint8Array(0x10000);
        let at = 0;
        for (const sample of samples) {
          at = (at + 15) & ~15;
          for (const byte of sample) ring[at++ & 0xffff] = byte;
        }
        expect(leftoverBytes(samples)).toEqual(ring.slice(at & 0xffff, (at & 0xffff) + (-at & 15)));
      };
      const size = fc.oneof(fc.nat(40), fc.integer({ min: 0xffd0, max: 0x10030 }));
      fc.assert(fc.property(fc.array(size, { maxLength: 6 }), check), { seed: 1 });
    });
  });

  it('reports every fault in one run, each at its own text', () => {
    const built = buildBank(
      bankXml(
        `<Smaple Name="A" Path="build/v/kick.aifc"/>
        <Sample Nmae="B" Path="build/v/kick.aifc"/>
        <Sample Name="A" Path="build/V/Kick.aifc"/>
        <Sample Name="my-kick" Path="table.bin"/>
        <Sample Name="C"/>
        <Pointer Index="255"/>
        Sample Name="D"/>`,
      ).replace('TEMPORARY', 'TEMPORAY'),
    );
    expect(built.object).toBeUndefined();
    expect(built.messages).toEqual([
      'warning constant-unknown CachePolicy="CACHE_LOAD_TEMPORAY"',
      'warning xml-ignored S',
      'error xml-unknown-element Smaple',
      'error xml-unknown-attribute Nmae',
      'error name-duplicate Name="A"',
      'error xml-bad-value Name="my-kick"',
      'error xml-missing-attribute Sample',
      'error xml-bad-value Index="255"',
      'error file-missing Path="build/V/Kick.aifc"',
      'error sample-not-compressed Path="table.bin"',
    ]);
    expect(built.log.items.flatMap(({ hint }) => /did you mean "(.*)"/.exec(hint)?.[1] ?? [])).toEqual([
      'CACHE_LOAD_TEMPORARY',
      'Sample',
      'Name',
      'build/v/kick.aifc',
    ]);
  });

  it('refuses another kind of document at once', () => {
    expect(buildBank('<Soundfont Name="A"/>').messages).toEqual(['error xml-unknown-element Soundfont']);
  });

  it('gives up on a hopeless file', () => {
    const { log } = buildBank(bankXml('<What/>'.repeat(5000)));
    expect(log.items).toHaveLength(MOST_MESSAGES + 1);
    expect(log.items.at(-1).code).toBe('xml-limit');
  });

  it('refuses a bank that would not fit in memory', () => {
    const files = { 'table.bin': new Uint8Array(1 << 20) };
    expect(buildBank(bankXml(BLOB.repeat(257)), { files }).messages).toEqual(['error xml-limit']);
  });

  it('gives an object or an error for any damage', () => {
    const check = (xml) => {
      const { object, log } = buildBank(xml);
      return (object === undefined) === log.failed;
    };
    fc.assert(fc.property(mutations(FILES['bank.xml']), check), { seed: 1, numRuns: 500 });
  });
});

it('reads back the bank that it writes', () => {
  const bank = {
    name: 'Bank',
    index: 4,
    medium: 'MEDIUM_CART',
    cachePolicy: 'CACHE_LOAD_EITHER',
    bufferBug: true,
    pointers: [{ index: 1 }],
    entries: [
      { kind: 'blob', name: 'A', path: 'R&B/"é" <1>.bin' },
      { kind: 'sample', name: 'B', path: '$(BUILD_DIR)/b.aifc', padding: [0, 255] },
    ],
  };
  expect(readSamplebank(sourceFile('a.xml', writeSamplebankXml(bank)), new Log()).bank).toEqual(bank);
});
