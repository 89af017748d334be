import type { Assembler, Builtins, Handler } from '../../../../audio/asm/assembler/assembler';
import type { TextMacro } from '../../../../audio/asm/assembler/macros';
import { nameOf, type Statement } from '../../../../audio/asm/assembler/statement';
import { placeOfStatement } from '../../../../audio/asm/assembler/source-map';
import { codeSections } from '../../../../audio/asm/instructions/types';
import { Problem, quoted } from '../../../../audio/asm/problem';
import { Fault, hex } from '../../../../support/diagnostics';
import { DIALECTS } from '../dialects';
import { instructions, instructionsOf } from '../table';
import type { Engine } from '../types';
import { MACRO_FILE } from './builtin';
import { checking, writing } from './handlers';
import { type Piece, shapeOf } from './shape';
import { signaturesOf } from './signatures';

/** What one decomp calls the other's macros. */
const COUNTERPARTS: Record<string, string> = {
  chan_freelayer: 'chan_freelayers',
  chan_freelayers: 'chan_freelayer',
  chan_testlayerfinished: 'chan_testlayersfinished',
  chan_testlayersfinished: 'chan_testlayerfinished',
};

function hintFor(name: string, { macros }: Assembler, statement: Statement, meant: string | undefined) {
  if (macros.has(COUNTERPARTS[name])) return `these macros have ${COUNTERPARTS[name]} in its place`;
  const row = instructions.find((each) => each.name === name && each.unnamed);
  if (row)
    return `the decomp has no macro for it; write its opcode, ${hex(Object.values(row.opcodes)[0])}, with .byte`;
  if (meant) return `did you mean "${meant}"?`;
  const isAlone = statement.text.slice(statement.rest).trim() === '' && !name.startsWith('.');
  return isAlone ? 'a label needs a ":" after it' : undefined;
}

function reportUnknown(
  engine: Engine,
  assembler: Assembler,
  statement: Statement,
  meant: string | undefined,
): void {
  const name = nameOf(statement);
  if (!assembler.macros.has('seq_end') && signaturesOf(engine).has(name)) {
    // Every other line would fail in the same way.
    const hint = `start the file with #include "${MACRO_FILE}"`;
    throw new Fault('instruction-unknown', `${name} is not defined`, placeOfStatement(statement), { hint });
  }
  const message = `${quoted(name)} is no ${name.startsWith('.') ? 'supported directive' : 'instruction or macro'}`;
  const hint = hintFor(name, assembler, statement, meant);
  assembler.error(statement, new Problem('instruction-unknown', message, undefined, { hint }));
}

/** The trouble with a macro that writes the opcode of us, which this engine gives another meaning. */
function versionProblem(name: string, [first]: Piece[], engine: Engine): Problem | undefined {
  const us = instructionsOf('us').find((row) => row.name === name);
  const section = codeSections.find((each) => us?.opcodes[each] !== undefined);
  if (!us || !section || us.engines.includes(engine) || first?.base !== us.opcodes[section]) return undefined;
  const read = DIALECTS[engine].decoder.decode(Uint8Array.of(first.base, 0, 0, 0), 0, section, true);
  const outcome = read ? `reads as ${read.instruction.name}` : 'does not know';
  const opcode = instructionsOf(engine).find((row) => row.name === name)?.opcodes[section];
  const hint = opcode === undefined ? undefined : `there its opcode is ${hex(opcode)}, which .byte can write`;
  const message = `${name} writes ${hex(first.base)}, which the ${engine} engine ${outcome}`;
  return new Problem('instruction-version', message, undefined, { hint });
}

function handlerOf(macro: TextMacro, assembler: Assembler, engine: Engine): Handler | undefined {
  const name = macro.name.toLowerCase();
  const signature = signaturesOf(engine).get(name);
  const operands = signature?.length === macro.parameters.length ? signature : undefined;
  const pieces = shapeOf(macro, assembler.macros);
  if (!pieces) return operands && checking(macro, operands);
  const write = writing(macro, pieces, operands);
  const problem = engine === 'us' ? undefined : versionProblem(name, pieces, engine);
  if (!problem) return write;
  return (_, call) => {
    assembler.error(call, problem, 'warning');
    write(assembler, call);
  };
}

/** Every instruction is a macro of `seq_macros.inc`, so all that the assembler is told is how to check them. */
export function builtinsOf(engine: Engine): Builtins {
  return {
    directives: {},
    shortcut: (macro, assembler) => handlerOf(macro, assembler, engine),
    checkPurge: () => undefined,
    unknown: (assembler, statement, meant) => reportUnknown(engine, assembler, statement, meant),
  };
}
