import { isDeepStrictEqual } from 'node:util';
import { isMap, isScalar, isSeq, parseDocument, stringify } from 'yaml';
import type { SampleRule } from '../../config/project';
import { CONFIG_PATH, resolveProject } from '../../config/resolve';
import { type Decomp, required } from './decomp';
import { insertLines, lineStart } from './text';

/** Adds text and changes none. The layouts that people write are covered, but not all that YAML allows. */
function spliceRule(text: string, rule: SampleRule): string {
  const root = parseDocument(text).contents;
  const pair = isMap(root)
    ? root.items.find(({ key }) => isScalar(key) && key.value === 'samples')
    : undefined;
  const block = (indent: string) => stringify([rule], { lineWidth: 0 }).replace(/^(?=.)/gm, indent);
  if (!pair) return insertLines(text, text.trimEnd().length, `samples:\n${block('  ')}`);
  const list = pair.value;
  if (!isSeq(list)) return insertLines(text, pair.key.range[1], block('  '));
  const end = list.items.at(-1)?.range[1];
  if (!list.flow) {
    const indent = ' '.repeat(list.range[0] - lineStart(text, list.range[0]));
    return insertLines(text, text.slice(0, end).trimEnd().length, block(indent));
  }
  const item = stringify(rule, { collectionStyle: 'flow', lineWidth: 0 }).trim();
  const at = end ?? list.range[0] + 1;
  return text.slice(0, at) + (end === undefined ? '' : ', ') + item + text.slice(at);
}

/** `audio.yml` with one more rule at the end of `samples`, where it wins over the others. */
export function withSampleRule(text: string, rule: SampleRule): string {
  const document = parseDocument(text);
  const config = document.toJS() as { samples?: SampleRule[] | null };
  const samples = [...(config.samples ?? []), rule];
  const spliced = spliceRule(text, rule);
  const result = parseDocument(spliced, { logLevel: 'silent' });
  if (result.errors.length === 0 && isDeepStrictEqual(result.toJS(), { ...config, samples })) return spliced;
  // The library keeps comments, but lays the file out in its own way.
  if (isSeq(document.get('samples', true))) document.addIn(['samples'], rule);
  else document.set('samples', samples);
  return document.toString();
}

export function addSampleRule(decomp: Decomp, rule: SampleRule): void {
  decomp.edit(CONFIG_PATH, (text) => withSampleRule(text, rule));
  decomp.project = required(resolveProject(decomp.read(CONFIG_PATH), decomp.log));
}
