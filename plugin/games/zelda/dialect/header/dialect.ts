import { GAMES } from '../../..';
import type { ZeldaName } from '../../name';
import { Fault } from '../../../../support/diagnostics';
import type { Assembler, Builtins } from '../../../../audio/asm/assembler/assembler';
import type { TextMacro } from '../../../../audio/asm/assembler/macros';
import { locateStatement, nameOf, type Statement } from '../../../../audio/asm/assembler/statement';
import { instructions } from '../instructions/table';
import { sections } from '../instructions/types';
import { Problem, quoted } from '../../../../audio/asm/problem';
import { nativeMacros, PER_SECTION } from './natives';
import { withReachCheck } from './helpers';
import { changedMacro, stockShortcut } from './stock';

/** The directive by which the built-in header defines every instruction at once. */
export const DEFINE_INSTRUCTIONS = '.builtin_instructions';
/** How `aseq.h` includes the table that numbers the sequences. */
export const SEQUENCE_TABLE = 'tables/sequence_table.h';

function reportUnknown(
  game: ZeldaName,
  assembler: Assembler,
  statement: Statement,
  meant: string | undefined,
): void {
  const name = nameOf(statement);
  if (!assembler.macros.has('.startseq') && nativeMacros(game).has(name)) {
    // Every other line would fail in the same way.
    const hint = 'start the file with #include "aseq.h"';
    throw new Fault('instruction-unknown', `${name} is not defined`, locateStatement(statement).place, {
      hint,
    });
  }
  const owner = nativeMacros(game).has(name.toLowerCase())
    ? undefined
    : instructions.find((row) => row.name === name)?.game;
  const isAlone = statement.text.slice(statement.rest).trim() === '' && !name.startsWith('.');
  const guess = meant ? `did you mean "${meant}"?` : isAlone ? 'a label needs a ":" after it' : undefined;
  const hint = owner ? `only ${GAMES[owner].title} has it` : guess;
  const message = `${quoted(name)} is no ${name.startsWith('.') ? 'supported directive' : 'instruction or macro'}`;
  assembler.error(statement, new Problem('instruction-unknown', message, undefined, { hint }));
  // Without the section or sequence that was meant, the lines after it would all be wrong.
  if (meant && ['startseq', 'endseq', ...sections].includes(meant.slice(1)))
    assembler.handlerOf(meant)?.(assembler, statement);
}

function checkPurge(game: ZeldaName, name: string, { macros }: Assembler): void {
  const isNative = (other: string) => 'run' in (macros.get(other) ?? {});
  if (!name.startsWith('_') || !nativeMacros(game).has(name) || ![name, ...PER_SECTION].some(isNative))
    return;
  throw new Problem(
    'sequence-unsupported',
    `the instructions that use ${name} would not see it change`,
    undefined,
    {
      hint: "change it in the repo's own aseq.h",
    },
  );
}

/** The same for every sequence, so that a build shows it once. */
function noteChange(assembler: Assembler, { name, definition }: TextMacro): void {
  // A sequence that replaces a macro for itself means to.
  if (assembler.messages.failed || /\.seq$/i.test(definition.line.source.path)) return;
  const message = `"${name}" is not as upstream has it, so the instructions that use it are assembled as their macros say`;
  const hint =
    'they get the bytes of the original tools, even where those misread an expression, and some checks are off for them';
  assembler.error(definition, new Problem('header-changed', message, undefined, { hint }), 'note');
}

/** `forked` comes to tell whether an instruction of the table has been run as a text of the same name. */
export function builtinsOf(game: ZeldaName): Builtins & { forked: boolean } {
  let noted = false;
  return {
    forked: false,
    directives: {
      [DEFINE_INSTRUCTIONS]: (assembler) => {
        const clash = [...assembler.macros.keys()].find((name) => nativeMacros(game).has(name));
        assembler.macros = new Map([...assembler.macros, ...nativeMacros(game)]);
        if (clash)
          throw new Problem('macro-redefined', `"${clash}" is already a macro, and cannot be an instruction`);
      },
    },
    shortcut(macro, assembler) {
      const shortcut = stockShortcut(macro, assembler, game);
      if (shortcut) return shortcut;
      this.forked ||= instructions.some(({ name }) => name === macro.name);
      const changed = changedMacro(macro);
      if (!changed) return undefined;
      if (!noted) noteChange(assembler, changed);
      noted = true;
      return changed === macro ? undefined : withReachCheck(macro);
    },
    checkPurge: (name, assembler) => checkPurge(game, name, assembler),
    unknown: (assembler, statement, meant) => reportUnknown(game, assembler, statement, meant),
  };
}
