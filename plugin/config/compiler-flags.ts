import { Fault } from '../support/diagnostics';
import { parseDefines } from './defines';
import type { BuildCommandOptions } from './options/build';

const DEFINITION = /^([A-Za-z_]\w*)(\([\w\s,.]*\))?(?:=([^]*))?$/;

/** The flags whose value is the next word, which must not be taken for a flag itself. */
const TAKES_A_WORD = /^-(include|imacros|isystem|iquote|idirafter|Xassembler|Xlinker|M[FTQ]|[IoxG])$/;

/**
 * The macros that a C compiler's flags set, with `null` for those that `-U` removes. The last flag for a name
 * wins, and all other flags are passed over. The key of a function-like macro includes its parameters.
 */
export function macrosOf(words: readonly string[] = []): Record<string, string | null> {
  const byName = new Map<string, [key: string, value: string | null]>();
  for (let i = 0; i < words.length; i++) {
    const flag = words[i].slice(0, 2);
    if (TAKES_A_WORD.test(words[i])) i++;
    if (flag !== '-D' && flag !== '-U') continue;
    const text = words[i].slice(2) || (words[++i] ?? '');
    const [, name, parameters = '', value = '1'] = DEFINITION.exec(text) ?? [];
    if (!name) throw new Fault('usage', `${flag} needs the name of a macro, not "${text}"`);
    // A compiler reads a value only as far as its first line goes.
    byName.set(name, flag === '-U' ? [name, null] : [name + parameters, value.split(/[\r\n]/)[0]]);
  }
  return Object.fromEntries(byName.values());
}

/** What a command's options change about the project that `audio.yml` describes. */
export function overridesOf({
  define,
  compilerFlags,
  abi,
}: Pick<BuildCommandOptions, 'define' | 'compilerFlags' | 'abi'>) {
  return {
    defines: { ...parseDefines(define), ...macrosOf(compilerFlags) },
    // GCC's -mabi calls it 32.
    abi: abi === '32' ? 'o32' : abi,
  };
}
