import { posix } from 'node:path';
import { decodeText } from '../../../support/diagnostics';
import type { Decomp } from '../../scaffolding/decomp';
import { builtPath } from './sources';
import { blankComments, insertLines } from '../../scaffolding/text';

const SEGMENTS = { samplebanks: 'Audiotable', soundfonts: 'Audiobank', sequences: 'Audioseq' };
type LinkedKind = keyof typeof SEGMENTS;

/**
 * The spec with an `include` of one more object, after the last of its kind and outside any `#if` that the
 * segment opens. `undefined` if the text has no place for it.
 */
export function addInclude(text: string, kind: LinkedKind, name: string): string | undefined {
  const object = builtPath(kind, `${name}.o`);
  const code = blankComments(text);
  if (code.includes(`"${object}"`)) return text;
  const sibling = new RegExp(`^([ \\t]*)include\\s+"[^"]*assets/audio/${kind}/`);
  const head = new RegExp(`^([ \\t]*)name\\s+"${SEGMENTS[kind]}"`);
  let place: { end: number; indent: string } | undefined;
  let waiting: string | undefined;
  let inHead = false;
  let depth = 0;
  for (const { 0: line, index } of code.matchAll(/.+/g)) {
    if (/^\s*beginseg\b/.test(line)) depth = 0;
    else if (/^\s*#\s*if/.test(line)) depth++;
    else if (/^\s*#\s*endif/.test(line)) depth = Math.max(0, depth - 1);
    // A segment that has no object yet takes one after its settings.
    inHead = head.test(line) || (inHead && !/^\s*(include|endseg|#)/.test(line));
    waiting = sibling.exec(line)?.[1] ?? (inHead && line.trim() ? /^\s*/.exec(line)?.[0] : waiting);
    if (waiting === undefined || depth > 0) continue;
    place = { end: index + line.length, indent: waiting };
    waiting = undefined;
  }
  if (!place) return undefined;
  // A comment that starts on that line may run over several.
  const comment = /^.*\/\*(?!.*\*\/)/.test(text.slice(text.lastIndexOf('\n', place.end - 1) + 1, place.end));
  const end = comment ? text.indexOf('*/', place.end) + 2 : place.end;
  return insertLines(text, end, `${place.indent}include "${object}"\n`);
}

/** The spec, and the files that it includes from the root or from its own folder. */
function specFiles(decomp: Decomp): string[] {
  const files = new Set([decomp.project.spec]);
  for (const path of files) {
    const code = blankComments(decodeText(decomp.read(path).bytes));
    for (const [, name] of code.matchAll(/^[ \t]*#[ \t]*include[ \t]*"([^"]+)"/gm)) {
      const found = [posix.join(posix.dirname(path), name), posix.normalize(name)].find((at) =>
        decomp.has(at),
      );
      if (found) files.add(found);
    }
  }
  return [...files];
}

/** Links a new object into its segment, where the repo has a linker spec. */
export function addToSpec(decomp: Decomp, kind: LinkedKind, name: string): void {
  const { spec } = decomp.project;
  if (!decomp.has(spec)) return;
  for (const path of specFiles(decomp)) {
    const changed = addInclude(decodeText(decomp.read(path).bytes), kind, name);
    if (changed !== undefined) return decomp.edit(path, () => changed);
  }
  const hint = `add this line yourself: include "${builtPath(kind, `${name}.o`)}"`;
  decomp.log.warn('not-registered', `the spec has no segment "${SEGMENTS[kind]}"`, { file: spec }, { hint });
}
