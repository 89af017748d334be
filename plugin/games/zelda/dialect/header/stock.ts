import type { ZeldaName } from '../../name';
import type { Assembler, Handler } from '../../../../audio/asm/assembler/assembler';
import type { Macro, TextMacro } from '../../../../audio/asm/assembler/macros';
import { nameEnd, skipBlanks } from '../../../../audio/asm/characters';
import { stockChecksums } from './checksums';
import { modeSymbols } from './modes';
import { nativeMacros } from './natives';

/** 53 bits that stand for a macro's name, parameters and body, whatever its layout and comments. */
export function checksumOf({ name, parameters, body }: TextMacro): string {
  const head = parameters.map(
    (parameter) => `${parameter.name}:${parameter.qualifier ?? ''}=${parameter.fallback}`,
  );
  const lines = [name, head, ...body.map(({ text }) => text).filter((text) => text.trim())];
  const text = lines
    .join(';')
    .replace(/\s+/g, ' ')
    .replace(/ ?([^\w.$\\ ]) ?/g, '$1');
  let low = 0x811c9dc5;
  let high = 0;
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x9e3779b1);
  }
  return ((high >>> 11) * 2 ** 32 + (low >>> 0)).toString(36);
}

/** Whether a macro is stock, for as long as the names that it reaches mean what they did. */
interface Verdict {
  natives: ReadonlyMap<string, Macro>;
  listed: ReadonlySet<string>;
  /** The first macro on the way that is not as upstream has it. */
  changed?: TextMacro;
  reached: Map<string, Macro | undefined>;
  shortcut: Handler | undefined;
}

/** Sequences share a header's macros, and so these. */
const verdicts = new WeakMap<TextMacro, Verdict>();
const checksums = new WeakMap<TextMacro, string>();

function isStock(macro: TextMacro, assembler: Assembler, verdict: Verdict): boolean {
  const checksum = checksums.get(macro) ?? checksumOf(macro);
  checksums.set(macro, checksum);
  if (!verdict.listed.has(checksum)) {
    verdict.changed = macro;
    return false;
  }
  return macro.body.every(({ text }) => {
    const from = skipBlanks(text, 0);
    const name = text.slice(from, nameEnd(text, from)).toLowerCase();
    if (verdict.reached.has(name) || assembler.isDirective(name)) return true;
    const called = assembler.macros.get(name);
    verdict.reached.set(name, called);
    return !called || 'run' in called || isStock(called, assembler, verdict);
  });
}

const KEYWORD_ARGUMENT = /[\w.$]\s*=(?!=)/;

function judge(macro: TextMacro, assembler: Assembler, game: ZeldaName): Verdict {
  const natives = nativeMacros(game);
  const verdict: Verdict = { natives, listed: stockChecksums(game), reached: new Map(), shortcut: undefined };
  const native = natives.get(macro.name.toLowerCase())?.run;
  // Run as text, this one leaves the instructions that it resets undefined, as a fork's own sections expect.
  if (!native || macro.name === '_RESET_SECTION' || !isStock(macro, assembler, verdict)) return verdict;
  const shortcut: Handler = (current, statement) => {
    // Only the header knows what it calls its parameters.
    if (KEYWORD_ARGUMENT.test(statement.text)) current.blocks.call(macro, statement);
    else native(current, statement);
  };
  // With the native handler's properties, which `formOf` reads.
  verdict.shortcut = Object.assign(shortcut, native);
  return verdict;
}

function stillHolds(verdict: Verdict, { macros }: Assembler): boolean {
  for (const [name, macro] of verdict.reached) if (macros.get(name) !== macro) return false;
  return true;
}

/**
 * Our own version of a macro of `aseq.h`, if the macro and all that it calls are as upstream has them, with
 * the same opcodes. It is much faster, checks more, and words its errors better. Any other macro runs as text.
 */
export function stockShortcut(macro: TextMacro, assembler: Assembler, game: ZeldaName): Handler | undefined {
  let verdict = verdicts.get(macro);
  if (verdict?.natives !== nativeMacros(game) || !stillHolds(verdict, assembler)) {
    verdicts.set(macro, (verdict = judge(macro, assembler, game)));
  }
  const hasStockModes = modeSymbols.every((name, mode) => assembler.symbols.valueOf(name) === mode);
  return hasStockModes ? verdict.shortcut : undefined;
}

/** Once `stockShortcut` has found none for a macro that upstream has: the macro whose change is the cause. */
export function changedMacro(macro: TextMacro): TextMacro | undefined {
  return verdicts.get(macro)?.changed;
}
