import { commonInstruments, patchPoints } from '../../dialect/header/constants';
import { SECTION_ALIGNMENT } from '../../dialect/header/natives';
import { rangeOf } from '../../../../audio/asm/instructions/operands';
import { dataInstructions, instructions } from '../../dialect/instructions/table';
import { codeSections, type Instruction, type Operand, sections } from '../../dialect/instructions/types';
import { hexOf } from './assemble';

const code = (text: string) => `\`${text}\``;

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function operandText(operand: Operand): string {
  const { name, type, target } = operand;
  if (target) return `${name}: ${type}${target === 'same' || target === 'any' ? '' : ` of ${target}`}`;
  return `${name}: ${type === 'inline' || type === 'field' || type === 'u7' ? rangeOf(operand).join('-') : type}`;
}

const operandsText = (operands: Operand[]) => operands.map(operandText).join(', ');

function opcodeText({ operands }: Instruction, opcode: number): string {
  const bits = operands.reduce((sum, operand) => sum + (operand.type === 'inline' ? operand.bits : 0), 0);
  return hexOf(bits ? [opcode, opcode + (1 << bits) - 1] : [opcode]).replace(' ', '-');
}

function sectionPart(section: (typeof codeSections)[number]): string {
  const rows = instructions
    .filter(({ opcodes }) => section in opcodes)
    .toSorted((a, b) => a.opcodes[section] - b.opcodes[section])
    .map((row) => [
      opcodeText(row, row.opcodes[section]),
      code(row.name),
      operandsText(row.operands),
      row.game ?? '',
      row.summary,
    ]);
  return `## ${code(`.${section}`)}\n\n${table(['Opcode', 'Name', 'Operands', 'Only in', 'Effect'], rows)}`;
}

const dataRows = dataInstructions.map(({ name, section, prefix, operands, suffix, summary }) => [
  code(name),
  section ? code(`.${section}`) : 'any',
  operandsText(operands),
  [hexOf(prefix), operands.length ? 'operands' : '', hexOf(suffix)].filter(Boolean).join(' '),
  summary,
]);

/** `docs/instructions.md` */
export const referencePage = `# Sequence instructions

<!-- Generated from plugin/games/zelda/dialect/instructions/table.ts. To refresh: UPDATE_GENERATED=1 npx jest instructions -->

A sequence script starts up to 16 channels, a channel starts up to 4 layers, and layers play notes. All run side by
side, each until it waits. [Sequences](sequences.md) has the source syntax.

| Term | Meaning |
| --- | --- |
| Tick | A 48th of a beat |
| TR | A script's signed 8-bit register |
| TP | A channel's 16-bit register, mostly for addresses |
| Port | One of 8 bytes that the player, and each channel, shares with the game |
| Dynamic table | A channel's current list of 16-bit addresses |

| Operand | Values | Bytes |
| --- | --- | --- |
| u8, s8, u16, s16 | Unsigned or signed | 1 or 2, high byte first |
| A range, such as 0-15 | As given | Part of the opcode where the opcode is a range; else neighbours share one byte |
| var | 0-32767 | 1 below 128, else 2 with the top bit set |
| longvar | 0-32767 | 2, with the top bit set |
| time | A u8 if the mode has 0x80 set, else a var | 1 or 2 |
| address | A label, with or without an offset | 2, counted from the start of the sequence |
| rel8, rel16 | A label within reach | 1 or 2, signed, counted from the end of the instruction |

${codeSections.map(sectionPart).join('\n\n')}

## Data

${table(['Name', 'Section', 'Operands', 'Bytes', 'Meaning'], dataRows)}

## Sections

Each takes a label for its first byte. \`.table_unaligned\` is \`.table\` without the alignment.

${table(
  ['Directive', 'Alignment'],
  sections.map((section) => [code(`.${section}`), String(SECTION_ALIGNMENT[section] ?? 1)]),
)}

## Constants

${table(
  ['Names', 'Values'],
  [
    ['`PITCH_A0` to `PITCH_F10`, with flats as in `PITCH_EF4`', '0-116; `PITCH_C4` is 39'],
    ['`PITCH_BFNEG1` to `PITCH_AF0`', '117-127'],
    ['`IO_PORT_0` to `IO_PORT_7`', '0-7'],
    ['`FALSE`, `TRUE`; `LDSAMPLE_INST`, `LDSAMPLE_SFX`; `MML_VERSION_OOT`, `MML_VERSION_MM`', '0, 1'],
    [commonInstruments.map(code).join(', '), `126-${125 + commonInstruments.length}`],
    ['`ASEQ_OP_END`, `ASEQ_OP_SEQ_TEMPO`, `ASEQ_OP_CHAN_PAN`, `ASEQ_OP_LAYER_NOTEDV` and so on', 'Opcodes'],
    ['The ids in `sequence_table.h`', 'Their positions'],
  ],
)}

These are offsets into an instruction, for \`stseq\` and \`stptrtoseq\` to add to its label:

${table(
  ['Names', 'Offset'],
  [
    ...patchPoints.map((names, offset) => [names.map(code).join(', '), String(offset)]),
    ['`STSEQ_ENVELOPE_POINT(n)`', '2n'],
    ['`STSEQ_HERE`', 'In place of a label: the next instruction'],
  ],
)}
`;
