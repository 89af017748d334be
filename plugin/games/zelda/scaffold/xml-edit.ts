import { sourceFile } from '../../../support/diagnostics';
import { formatXml, type XmlNode } from '../../../support/xml/format';
import { parseXml, type XmlElement } from '../../../support/xml/parse';
import type { Folder } from '../../scaffolding/decomp';
import { lineStart } from '../../scaffolding/text';

/** The blanks before `offset`, if nothing else precedes it on its line. */
function indentAt(text: string, offset: number): string | undefined {
  const before = text.slice(lineStart(text, offset), offset);
  return before.trim() === '' ? before : undefined;
}

function append(text: string, root: XmlElement, parent: XmlElement, nodes: XmlNode[]): string {
  const step = (root.children[0] && indentAt(text, root.children[0].start)) || '    ';
  const outer = indentAt(text, parent.start) ?? '';
  const last = parent.children.at(-1);
  const indent = (last && indentAt(text, last.start)) ?? outer + step;
  const lines = nodes.map((node) => formatXml(node, indent, step)).join('');
  const { contentEnd, end } = parent;
  if (contentEnd === end) {
    return `${text.slice(0, end - '/>'.length).trimEnd()}>\n${lines}${outer}</${parent.name}>${text.slice(end)}`;
  }
  if (indentAt(text, contentEnd) === undefined) {
    return `${text.slice(0, contentEnd)}\n${lines}${outer}${text.slice(contentEnd)}`;
  }
  const at = lineStart(text, contentEnd);
  return text.slice(0, at) + lines + text.slice(at);
}

function editXml(folder: Folder, path: string, change: (text: string, root: XmlElement) => string): void {
  folder.edit(path, (text) => change(text, parseXml(sourceFile(path, text), text).root));
}

/** Adds elements at the end of the root, or of its last child called `group`, which is made if need be. */
export function appendXml(folder: Folder, path: string, nodes: XmlNode[], group?: string): void {
  if (nodes.length === 0) return;
  editXml(folder, path, (text, root) => {
    const parent = root.children.findLast((child) => child.name === group);
    const added = group === undefined || parent ? nodes : [{ name: group, children: nodes }];
    return append(text, root, parent ?? root, added);
  });
}

export function removeRootAttribute(folder: Folder, path: string, name: string): void {
  editXml(folder, path, (text, root) => {
    const found = root.attributes.find((attribute) => attribute.name === name);
    return found ? text.slice(0, found.start).trimEnd() + text.slice(found.end) : text;
  });
}
