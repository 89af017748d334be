import fc from 'fast-check';
import { expectGenerated } from '../../../../support/testing/generated';
import { bytesOf } from '../../sequences/testing/assemble';
import { referencePage } from '../../sequences/testing/reference';
import { decodeInstruction } from './decode';
import { rangeOf } from '../../../../audio/asm/instructions/operands';
import { instructionsOf } from './table';
import { codeSections } from './types';

const GAMES = ['oot', 'mm'] as const;

function written({ name, operands }, values, spell = String) {
  return `${name} ${values.map((value, i) => (operands[i].target ? `top + ${value}` : spell(value))).join(', ')}`;
}

test('the reference page is up to date', () => expectGenerated('docs/instructions.md', referencePage));

describe.each(GAMES)('%s', (game) => {
  const uses = instructionsOf(game).flatMap((row) =>
    codeSections.filter((section) => section in row.opcodes).map((section) => ({ row, section })),
  );

  test('no two instructions of a section share an opcode', () => {
    for (const { row, section } of uses.filter((use) => !use.row.alias)) {
      const bytes = Uint8Array.of(row.opcodes[section], ...new Array(8).fill(0));
      expect(decodeInstruction(bytes, 0, section, game, row.notes === 'large').instruction).toBe(row);
    }
  });

  test('every instruction decodes to the values that it was given, however they were written', () => {
    const valueOf = (operand) => {
      const [min, max] =
        operand.type === 'time' ? [0, 255] : operand.type.startsWith('rel') ? [-100, 100] : rangeOf(operand);
      return fc.oneof(fc.integer({ min, max }), fc.constantFrom(min, max));
    };
    for (const { row, section } of uses) {
      const property = fc.property(fc.tuple(...row.operands.map(valueOf)), (values) => {
        const bytes = bytesOf(`.${section} top\n${written(row, values)}`, { game });
        // Parentheses keep a line off the path for simple lines.
        expect(
          bytesOf(`.${section} top\n${written(row, values, (value) => `(${value})`)};`, { game }),
        ).toEqual(bytes);
        const decoded = decodeInstruction(bytes, 0, section, game, row.notes === 'large');
        expect(decoded.size).toBe(bytes.length);
        if (!row.alias) expect(decoded).toMatchObject({ instruction: row, spelling: row, values });
      });
      fc.assert(property, { seed: 1, numRuns: 3 });
    }
  });

  test('any bytes that decode with a spelling assemble back to themselves', () => {
    let spelt = 0;
    const bytes = fc.array(fc.oneof(fc.nat(255), fc.constant(0x80)), { minLength: 9, maxLength: 9 });
    const property = fc.property(
      bytes,
      fc.constantFrom(...codeSections),
      fc.boolean(),
      (list, section, large) => {
        const decoded = decodeInstruction(Uint8Array.from(list), 0, section, game, large);
        if (!decoded?.spelling) return;
        spelt++;
        const again = bytesOf(`.${section} top\n${written(decoded.spelling, decoded.values)}`, { game });
        expect([...again]).toEqual(list.slice(0, decoded.size));
      },
    );
    fc.assert(property, { seed: 2, numRuns: 400 });
    expect(spelt).toBeGreaterThan(200);
  });
});

test.each([
  ['a needlessly long rest', 'layer', [0xc0, 0x80, 5], 'lldelay'],
  ['a needlessly long note', 'layer', [0x40, 0x80, 5, 1], 'noteldv'],
  ['a needlessly long delay of a sequence', 'sequence', [0xfd, 0x80, 5], undefined],
  ['a pan over 127', 'channel', [0xdd, 0x80], undefined],
  ['a stray bit', 'channel', [0xd0, 0x40], undefined],
])('%s decodes, with the spelling that it needs', (_, section, bytes, name) => {
  const decoded = decodeInstruction(Uint8Array.from(bytes), 0, section, 'oot', true);
  expect([decoded.size, decoded.spelling?.name]).toEqual([bytes.length, name]);
});

test('an unknown opcode, a cut instruction and the end of the bytes decode to nothing', () => {
  const bytes = Uint8Array.of(0xa4, 0xfb, 0);
  expect([0, 1, 3].map((offset) => decodeInstruction(bytes, offset, 'channel', 'oot', true))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(decodeInstruction(bytes, 0, 'channel', 'mm', true).instruction.name).toBe('unk_A4');
});
