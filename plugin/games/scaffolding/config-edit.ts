import { isDeepStrictEqual } from 'node:util';
import { isMap, isNode, isScalar, isSeq, parseDocument, stringify } from 'yaml';
import type { SampleRule } from '../../config/project';
import { resolveProject } from '../../config/resolve';
import type { SongRule } from '../../config/song-settings';
import { type Decomp, required } from './decomp';
import { insertLines, lineStart } from './text';

type List = 'samples' | 'songs';

/** Adds text and changes none. The layouts that people write are covered, but not all that YAML allows. */
function spliceRule(text: string, name: List, rule: object): string {
  const root = parseDocument(text).contents;
  const pair = isMap(root) ? root.items.find(({ key }) => isScalar(key) && key.value === name) : undefined;
  // An object's keys are text, and a program's number would be written in quotes.
  const lines = stringify([rule], { lineWidth: 0 }).replace(/^( +)"(\d+)":/gm, '$1$2:');
  const block = (indent: string) => lines.replace(/^(?=.)/gm, indent);
  if (!pair) return insertLines(text, text.trimEnd().length, `${name}:\n${block('  ')}`);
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

/** Whether an edit by hand came out as it should. */
function says(text: string, config: object): boolean {
  const result = parseDocument(text, { logLevel: 'silent' });
  return result.errors.length === 0 && isDeepStrictEqual(result.toJS(), config);
}

/** `audio.yml` with one more rule at the end of a list, where it wins over the others. */
function withRule(text: string, name: List, rule: object): string {
  const document = parseDocument(text);
  const config = document.toJS() as Partial<Record<List, object[] | null>>;
  const rules = [...(config[name] ?? []), rule];
  const spliced = spliceRule(text, name, rule);
  if (says(spliced, { ...config, [name]: rules })) return spliced;
  // The library keeps comments, but lays the file out in its own way.
  if (isSeq(document.get(name, true))) document.addIn([name], rule);
  else document.set(name, rules);
  return document.toString();
}

export const withSampleRule = (text: string, rule: SampleRule) => withRule(text, 'samples', rule);

function withoutSongRule(text: string, index: number): string {
  const document = parseDocument(text);
  const config = document.toJS() as { songs: SongRule[] };
  const songs = config.songs.toSpliced(index, 1);
  const node = document.getIn(['songs', index], true);
  const [start, end] = (isNode(node) && node.range) || [0, 0];
  const after = text.slice(text.slice(0, end).trimEnd().length).replace(/^.*\n?/, '');
  const cut = text.slice(0, lineStart(text, start)) + after;
  if (says(cut, { ...config, songs: songs.length > 0 ? songs : null })) return cut;
  document.deleteIn(['songs', index]);
  return document.toString();
}

function editConfig(decomp: Decomp, change: (text: string) => string): void {
  const { configPath } = decomp.project;
  decomp.edit(configPath, change);
  decomp.project = required(resolveProject(decomp.read(configPath), decomp.log));
}

export function addSampleRule(decomp: Decomp, rule: SampleRule): void {
  editConfig(decomp, (text) => withSampleRule(text, rule));
}

export function addSongRule(decomp: Decomp, rule: SongRule): void {
  editConfig(decomp, (text) => withRule(text, 'songs', rule));
}

/** Removes the rules that are for just one song, whose `match` this is. */
export function removeSongRules(decomp: Decomp, match: string): void {
  const indices = decomp.project.songs.flatMap((rule, index) => (rule.match === match ? index : []));
  if (indices.length > 0) editConfig(decomp, (text) => indices.reduceRight(withoutSongRule, text));
}
