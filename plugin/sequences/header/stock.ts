import type { Game } from '../../config/project';
import type { Assembler, Handler } from '../assembler/assembler';
import type { Macro, TextMacro } from '../assembler/macros';
import { squeeze } from '../assembler/operands';
import { stockChecksums } from './checksums';
import { modeSymbols } from './modes';
import { nativeMacros } from './natives';

/** 53 bits that stand for a macro's name, parameters and body, whatever its layout and comments. */
export function checksumOf({ name, parameters, body }: TextMacro): string {
  const head = parameters.map(
    (parameter) => `${parameter.name}:${parameter.qualifier ?? ''}=${parameter.fallback}`,
  );
  const text = squeeze(
    [name, head, ...body.map((statement) => statement.text).filter((line) => line.trim())].join(';'),
  );
  let low = 0x811c9dc5;
  let high = 0;
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x9e3779b1);
  }
  return ((high >>> 11) * 2 ** 32 + (low >>> 0)).toString(36);
}

/** What follows from a macro's own text. Sequences share a header's macros, and so these. */
const facts = new WeakMap<TextMacro, { checksum: string; calls: string[] }>();

function factsOf(macro: TextMacro) {
  let known = facts.get(macro);
  if (!known) {
    const names = macro.body.map(({ text }) => /[\w.]*/.exec(text.trimStart())?.[0].toLowerCase() ?? '');
    facts.set(macro, (known = { checksum: checksumOf(macro), calls: [...new Set(names)] }));
  }
  return known;
}

function isStock(macro: Macro, macros: ReadonlyMap<string, Macro>, game: Game, seen: Set<Macro>): boolean {
  if ('run' in macro || seen.has(macro)) return true;
  seen.add(macro);
  const { checksum, calls } = factsOf(macro);
  if (!stockChecksums(game).has(checksum)) return false;
  return calls.every((name) => {
    const called = macros.get(name);
    return !called || isStock(called, macros, game, seen);
  });
}

const KEYWORD_ARGUMENT = /[\w.$]\s*=(?!=)/;

/**
 * Our own version of a macro of `aseq.h`, if the macro and all that it calls are as upstream has them, with
 * the same opcodes. It is much faster, checks more, and words its errors better. Any other macro runs as text.
 */
export function stockShortcut(macro: TextMacro, assembler: Assembler, game: Game): Handler | undefined {
  const native = nativeMacros(game).get(macro.name.toLowerCase());
  // Run as text, this one leaves the instructions that it resets undefined, as a fork's own sections expect.
  if (!native || macro.name === '_RESET_SECTION') return undefined;
  if (!modeSymbols.every((name, mode) => assembler.symbols.valueOf(name) === mode)) return undefined;
  if (!isStock(macro, assembler.macros, game, new Set())) return undefined;
  return (_, statement) => {
    // Only the header knows what it calls its parameters.
    if (statement.text.includes('=') && KEYWORD_ARGUMENT.test(statement.text))
      assembler.blocks.call(macro, statement);
    else native.run(assembler, statement);
  };
}
