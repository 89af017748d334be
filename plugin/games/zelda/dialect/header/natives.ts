import type { ZeldaName } from '../../name';
import type { Assembler, Handler } from '../../../../audio/asm/assembler/assembler';
import type { NativeMacro } from '../../../../audio/asm/assembler/macros';
import { readName, textOf } from '../../../../audio/asm/assembler/operands';
import type { Statement } from '../../../../audio/asm/assembler/statement';
import { operate } from '../../../../audio/asm/assembler/values';
import { dataInstructions, instructionsOf } from '../instructions/table';
import { type Section, sections } from '../instructions/types';
import { Problem } from '../../../../audio/asm/problem';
import { exactArguments, helpers } from './helpers';
import { instructionHandler } from './instructions';
import { MODE, modeOf } from './modes';

/** `aseq.h` defines these anew at the start of each section, since their operands differ. */
export const PER_SECTION = ['ldseq', 'filter', 'env'];

export const SECTION_ALIGNMENT: Partial<Record<Section, number>> = {
  table: 2,
  filter: 16,
  envelope: 2,
  buffer: 16,
};
const SEQUENCE_ALIGNMENT = 16;

function resetSection(assembler: Assembler, game: ZeldaName): void {
  for (const name of PER_SECTION) assembler.setMacro(name, nativeMacros(game).get(name));
}

function sectionStart(section: Section, alignment: number, game: ZeldaName): Handler {
  const mode = modeOf(section);
  return (assembler, statement) => {
    resetSection(assembler, game);
    assembler.symbols.define(MODE, mode, false, statement);
    assembler.output.align(statement, alignment);
    const [range] = exactArguments(statement, 1);
    const label = textOf(statement, range);
    assembler.defineLabel(/^\d+$/.test(label) ? label : readName(statement, range), statement, range);
  };
}

function defineGlobalLabel(assembler: Assembler, statement: Statement, name: string): void {
  assembler.symbols.globals.add(name);
  assembler.defineLabel(name, statement);
}

const startSequence: Handler = (assembler, statement) => {
  const { output, symbols } = assembler;
  if (symbols.valueOf('_seq_start') !== undefined)
    throw new Problem('sequence-frame', 'a file holds one sequence, and this is a second .startseq');
  const outer = output.current;
  output.switchTo(output.section('.data', 'data'));
  output.align(statement, SEQUENCE_ALIGNMENT);
  symbols.define(MODE, 0, false, statement);
  assembler.defineLabel('_seq_start', statement);

  const name = readName(statement, exactArguments(statement, 1)[0]);
  const note = Buffer.from(`${name}\0`);
  output.switchTo(output.section('.note.name', 'note'));
  output.begin(statement, note.length).bytes(note);
  output.align(statement, 4);
  output.switchTo(output.section('.data', 'data'), outer);
  defineGlobalLabel(assembler, statement, `${name}_Start`);
};

const endSequence: Handler = (assembler, statement) => {
  const { output, symbols } = assembler;
  output.align(statement, SEQUENCE_ALIGNMENT);
  assembler.defineLabel('_seq_end', statement);
  const [range] = exactArguments(statement, 1);
  const name = readName(statement, range);
  const start = symbols.valueOf('_seq_start');
  if (start === undefined || symbols.valueOf(`${name}_Start`) === undefined) {
    const started = [...symbols.globals].find((global) => global.endsWith('_Start'))?.replace(/_Start$/, '');
    throw new Problem('sequence-frame', `there is no ".startseq ${name}" to end`, range, {
      hint: started && `did you mean "${started}"?`,
    });
  }
  defineGlobalLabel(assembler, statement, `${name}_End`);
  symbols.globals.add(`${name}_Size`);
  symbols.define(`${name}_Size`, operate('-', output.here(), start), false, statement);
};

function build(game: ZeldaName): Map<string, NativeMacro> {
  const macros = new Map<string, NativeMacro>();
  const add = (name: string, run: Handler) => macros.set(name.toLowerCase(), { name, run });
  for (const { name } of [...instructionsOf(game), ...dataInstructions])
    add(name, instructionHandler(name, game));
  for (const section of sections)
    add(`.${section}`, sectionStart(section, SECTION_ALIGNMENT[section] ?? 1, game));
  add('.table_unaligned', sectionStart('table', 1, game));
  add('.startseq', startSequence);
  add('.endseq', endSequence);
  add('_RESET_SECTION', (assembler) => resetSection(assembler, game));
  for (const [name, run] of Object.entries(helpers)) add(name, run);
  return macros;
}

const byGame: Partial<Record<ZeldaName, Map<string, NativeMacro>>> = {};

/** Our own version of each macro of `aseq.h`, by its name in lower case. */
export function nativeMacros(game: ZeldaName): ReadonlyMap<string, NativeMacro> {
  return (byGame[game] ??= build(game));
}
