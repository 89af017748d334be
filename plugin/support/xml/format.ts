/** An element to be written. */
export interface XmlNode {
  name: string;
  attributes?: [name: string, value: string][];
  /** An empty list gives a pair of tags, and none gives `<name/>`. */
  children?: XmlNode[];
  text?: string;
  /** The inside of a processing instruction to follow an element that has no content. */
  instruction?: string;
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escape(text: string): string {
  return text.replace(/[&<>"\t\r\n]/g, (found) => ESCAPES[found] ?? `&#${found.charCodeAt(0)};`);
}

/** An element as whole lines: each tag on its own, and text on its own between them. */
export function formatXml(node: XmlNode, indent = '', step = '    '): string {
  const { name, attributes = [], children, text, instruction } = node;
  const open = `${indent}<${name}${attributes.map(([key, value]) => ` ${key}="${escape(value)}"`).join('')}`;
  if (children === undefined && text === undefined)
    return `${open}/>${instruction ? ` <?${instruction}?>` : ''}\n`;
  const lines = (children ?? []).map((child) => formatXml(child, indent + step, step));
  if (text !== undefined) lines.unshift(`${indent}${step}${escape(text)}\n`);
  return `${open}>\n${lines.join('')}${indent}</${name}>\n`;
}
