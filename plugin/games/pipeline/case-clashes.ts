import type { Log } from '../../support/diagnostics';
import type { Source } from './sources';

export const folded = (path: string) => path.normalize().toLowerCase();

/**
 * On Windows and macOS, two outputs whose names differ only in case are one file. So that every system does the
 * same, the second sample is written under another name, which steps do not see. An object cannot be, since the
 * linker names it: a disk that takes two for one is refused when they are written.
 * `sources` come in the order of their claims to a name.
 */
export function separateByCase(sources: readonly Source[], log: Log): Source[] {
  const claims = new Map<string, Source[]>();
  return sources.map((source) => {
    const earlier = claims.get(folded(source.output)) ?? [];
    claims.set(folded(source.output), [...earlier, source]);
    if (earlier.length === 0) return source;

    const place = { file: source.path };
    const alike = `this name differs only in case from ${earlier[0].path}`;
    const hint = 'to replace that file, give this one the same spelling; to keep both, rename one';
    if (source.kind !== 'sample' && source.kind !== 'blob') {
      log.warn('source-case', `${alike}, and on Windows the project would not build`, place, { hint });
      return source;
    }
    log.warn('source-case', `${alike}, and does not replace it`, place, { hint });
    const output = source.output.replace(/(\.half)?\.\w+$/, `~${earlier.length}$&`);
    return { ...source, output, knownAs: source.output };
  });
}
