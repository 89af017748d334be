/* Edits that add to a JSON file's text, and leave its comments, its order and its layout as they are. */
import { findNodeAtLocation, type JSONPath, type Node, parseTree } from 'jsonc-parser';
import { Fault } from '../../../support/diagnostics';
import { blankComments, lineStart } from '../../scaffolding/text';

const USUAL_INDENT = '    ';

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;
const member = (key: string | undefined, text: string) =>
  key === undefined ? text : `${JSON.stringify(key)}: ${text}`;
const endOf = (node: Node) => node.offset + node.length;
const indentAt = (text: string, offset: number) =>
  /^[ \t]*/.exec(text.slice(lineStart(text, offset)))?.[0] ?? '';
const stepOf = (text: string) => /^[ \t]+(?=")/m.exec(text)?.[0] ?? USUAL_INDENT;

/** The decomp's layout: a point, a sound or a drum takes one line, and all else a line for each member. */
export function formatJson(value: unknown, step = USUAL_INDENT, indent = '', inline = false): string {
  if (!isNested(value)) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const [open, close] = isList ? '[]' : '{}';
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const isShort = entries.length <= 2 && !entries.some(([, item]) => isNested(item));
  const flat = inline || isShort;
  const members = entries.map(([key, item]) =>
    member(isList ? undefined : key, formatJson(item, step, indent + step, flat || isList)),
  );
  if (flat) return open + members.join(', ') + close;
  return `${open}\n${members.map((text) => indent + step + text).join(',\n')}\n${indent}${close}`;
}

function nodeAt(text: string, path: JSONPath): Node | undefined {
  const root = parseTree(text, [], { allowTrailingComma: true });
  return root && findNodeAtLocation(root, path);
}

function refuse(path: JSONPath, what: string): Fault {
  const name = path.length > 0 ? `"${path.join('.')}"` : 'the file';
  return new Fault('not-registered', `${name} is not ${what}, so a generator cannot add to it`);
}

/** Adds `value` at the end of the list at `path`, or under `key` at the end of the object there. */
export function appendJson(text: string, path: JSONPath, value: unknown, key?: string): string {
  const parent = nodeAt(text, path);
  if (parent?.type !== (key === undefined ? 'array' : 'object'))
    throw refuse(path, key === undefined ? 'a plain list' : 'an object');
  const step = stepOf(text);
  const last = parent.children?.at(-1);
  const close = endOf(parent) - 1;
  const from = last ? endOf(last) : parent.offset + 1;
  const comma = last && !blankComments(text.slice(from, close)).includes(',') ? ',' : '';
  if (last && !text.slice(parent.offset, last.offset).includes('\n')) {
    const added = member(key, formatJson(value, step, '', true));
    return `${text.slice(0, from)}, ${added}${text.slice(from)}`;
  }

  const outer = indentAt(text, parent.offset);
  const indent = last ? indentAt(text, last.offset) : outer + step;
  const added = member(key, formatJson(value, step, indent, key === undefined));
  // Comments after the last member stay with it.
  const at = from + text.slice(from, close).trimEnd().length;
  const gap = text.slice(at, close).includes('\n') ? text.slice(at, close) : `\n${outer}`;
  return `${text.slice(0, from)}${comma}${text.slice(from, at)}\n${indent}${added}${gap}${text.slice(close)}`;
}

/** Replaces the value at `path`, which has to exist. */
export function setJson(text: string, path: JSONPath, value: unknown): string {
  const node = nodeAt(text, path);
  if (!node) throw refuse(path, 'there');
  const written = formatJson(value, stepOf(text), indentAt(text, node.offset));
  return text.slice(0, node.offset) + written + text.slice(endOf(node));
}
