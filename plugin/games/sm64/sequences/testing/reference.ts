import { rangeOf } from '../../../../audio/asm/instructions/operands';
import { codeSections } from '../../../../audio/asm/instructions/types';
import { hasMacro, HELPERS } from '../../dialect/macros/signatures';
import { dataInstructions, instructions } from '../../dialect/table';
import { ENGINES } from '../../dialect/types';

const code = (text) => `\`${text}\``;
const byte = (value) => value.toString(16).toUpperCase().padStart(2, '0');
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const operandsText = (operands) =>
  operands
    .map((each) => `${each.name}: ${each.type === 'inline' ? rangeOf(each).join('-') : each.type}`)
    .join(', ');

function opcodeText({ operands: [first] }, opcode) {
  return first?.type === 'inline' ? `${byte(opcode)}-${byte(opcode + rangeOf(first)[1])}` : byte(opcode);
}

function sectionPart(section) {
  const rows = instructions
    .filter(({ opcodes }) => section in opcodes)
    .toSorted((a, b) => a.opcodes[section] - b.opcodes[section])
    .map((row) => [
      opcodeText(row, row.opcodes[section]),
      code(row.name) + (hasMacro(row) ? '' : ' †'),
      operandsText(HELPERS[row.name]?.operands ?? row.operands),
      row.engines.length < ENGINES.length ? row.engines.join(', ') : '',
      row.summary,
    ]);
  const title = `${section[0].toUpperCase()}${section.slice(1)}s`;
  return `## ${title}\n\n${table(['Opcode', 'Name', 'Operands', 'Only in', 'Effect'], rows)}`;
}

const others = [
  ...dataInstructions,
  ...Object.entries(HELPERS).map(([name, helper]) => ({ name, ...helper })),
]
  .filter(({ name }) => !instructions.some((row) => row.name === name))
  .map(({ name, operands, summary }) => [code(name), operandsText(operands), summary]);

/** `docs/reference/sm64-instructions.md` */
export const referencePage = `# Super Mario 64's sequence instructions

<!-- Generated from plugin/games/sm64/dialect/table.ts. To refresh: UPDATE_GENERATED=1 npx jest sm64/dialect -->

A sequence script starts up to 16 channels, a channel starts up to 4 layers, and layers play notes. All run side by
side, each until it waits. [Super Mario 64's sequences](../sm64-sequences.md) has the source syntax.

The tables say what the engines read. There are three: "us" is also that of jp, and "sh" also that of cn. A † marks an
instruction that no macro of the decomp writes, either because it has none of that name or because its macro writes the
us opcode for every version.

| Term | Meaning |
| --- | --- |
| Tick | A 48th of a beat |
| The value | A script's one register. It is lost when the script waits. |
| The pointer | A channel's 16-bit register, on sh |
| Port | One of 8 bytes that a channel shares with the game |
| Dynamic table | A channel's current list of 16-bit addresses |

| Operand | Values | Bytes |
| --- | --- | --- |
| u8, s8, u16, s16 | Unsigned or signed | 1 or 2, high byte first |
| A range, such as 0-15 | As given | Part of the opcode |
| var | 0-32767 | 1 below 128, else 2 with the top bit set |
| longvar | 0-32767 | 2, with the top bit set |
| time | A u8 if the mode has 0x80 set, else a var | 1 or 2 |
| address | A label | 2, counted from \`sequence_start\` |
| rel8 | A label within reach | 1, signed, counted from the end of the instruction |

An operand called "ignored" may be left out.

${codeSections.map(sectionPart).join('\n\n')}

## Other macros

${table(['Name', 'Operands', 'Meaning'], others)}
`;
