import { XMLParser, type XMLMetaData } from 'fast-xml-parser';
import { Fault } from '../diagnostics';
import { skipRemarks } from './doctype';
import type { PlaceAt, XmlAttribute, XmlElement } from './document';
import type { Entities } from './entities';
import { attributeSpans, endTagName, startTagAt, syntaxFault } from './tags';

const [TEXT, CDATA, ATTRIBUTES, PREFIX] = ['#text', '#cdata', ':@', '@'];
const SPAN = XMLParser.getMetaDataSymbol() as unknown as symbol;

/** A node of fast-xml-parser's ordered tree. Its first key is its name, and holds its content. */
type Node = Record<string | symbol, unknown>;

const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  attributeNamePrefix: PREFIX,
  textNodeName: TEXT,
  cdataPropName: CDATA,
  trimValues: false,
  parseTagValue: false,
  processEntities: false,
  jPath: false,
  // It refuses names such as "constructor". Ours are read from the tags.
  transformTagName: (name) => `${PREFIX}${name}`,
});

/** Its place is worked out only when a message or an edit asks for it. */
class Attribute implements XmlAttribute {
  constructor(
    readonly name: string,
    public value: string,
    private readonly text: string,
    private readonly tagStart: number,
  ) {}

  get start() {
    return this.span().start;
  }

  get valueStart() {
    return this.span().valueStart;
  }

  get end() {
    return this.span().end;
  }

  private span() {
    return attributeSpans(this.text, this.tagStart).filter(({ name }) => name === this.name)[0];
  }
}

/** Turns the library's tree into elements that know their places. */
class Converter {
  constructor(
    private readonly text: string,
    private readonly offset: number,
    private readonly entities: Entities,
    private readonly placeAt: PlaceAt,
  ) {}

  element(node: Node): XmlElement {
    const { start, end } = this.spanOf(node);
    const [tag, name] = startTagAt(this.text, start);
    const contentStart = start + tag.length;
    const attributes = this.attributes(node, tag, start);
    const element: XmlElement = {
      name,
      attributes,
      children: [],
      text: '',
      start,
      contentStart,
      contentEnd: end,
      end,
    };
    if (tag.endsWith('/>')) return element;

    this.addContent(element, Object.values(node)[0] as Node[]);
    if (end < start) throw syntaxFault(`<${name}> is never closed`, this.placeAt, start + 1, name.length);
    element.contentEnd = this.text.lastIndexOf('<', end - 1);
    this.checkEndTag(element);
    return element;
  }

  /** What is never closed ends at -1. */
  private spanOf(node: Node) {
    const { startIndex = 0, endIndex } = node[SPAN] as XMLMetaData;
    return { start: this.offset + startIndex, end: endIndex === undefined ? -1 : this.offset + endIndex };
  }

  private attributes(node: Node, tag: string, start: number): XmlAttribute[] {
    const values = node[ATTRIBUTES] as Record<string, string> | undefined;
    const attributes: XmlAttribute[] = [];
    for (const key in values) {
      const value = values[key].replace(/[\t\n]/g, ' ');
      const attribute = new Attribute(key.slice(PREFIX.length), value, this.text, start);
      if (value.includes('&')) attribute.value = this.entities.expand(value, attribute.valueStart);
      attributes.push(attribute);
    }
    // The library keeps the last of two namesakes, so the tag then has more "=" than it has attributes.
    if (tag.split('=').length > attributes.length + 1) this.checkNamesakes(start);
    return attributes;
  }

  private checkNamesakes(tagStart: number): void {
    const seen = new Set<string>();
    for (const { name, start } of attributeSpans(this.text, tagStart)) {
      if (seen.has(name)) throw syntaxFault(`${name} is given twice`, this.placeAt, start, name.length);
      seen.add(name);
    }
  }

  private addContent(element: XmlElement, nodes: Node[]): void {
    // Text has no span, so it is looked for from the end of the last node that has one.
    let from = element.contentStart;
    for (const node of nodes) {
      if (node[SPAN] && this.text[this.spanOf(node).start + 1] !== '?') {
        const child = this.element(node);
        element.children.push(child);
        from = child.end;
      } else if (node[SPAN]) {
        const { start, end } = this.spanOf(node);
        const body = this.text.slice(start + 2, end - 2);
        const [target] = body.split(/\s/, 1);
        const previous = element.children.at(-1);
        if (previous) previous.instruction = { target, text: body.slice(target.length), start };
        from = end;
      } else {
        const cdata = node[CDATA] as Node[] | undefined;
        const text = String((cdata?.[0] ?? node)[TEXT] ?? '');
        if (/\S/.test(text)) element.textStart ??= skipRemarks(this.text, from, this.placeAt);
        const isPlain = cdata || !text.includes('&');
        element.text += isPlain
          ? text
          : this.entities.expand(text, Math.max(from, this.text.indexOf(text, from)));
      }
    }
  }

  private checkEndTag({ name, start, contentEnd }: XmlElement): void {
    const found = endTagName(this.text, contentEnd);
    if (found === name) return;
    const place = this.placeAt(contentEnd, found.length + 3);
    throw new Fault('xml-syntax', `expected </${name}>, but this is </${found}>`, place, {
      related: [{ message: `<${name}> opens here`, place: this.placeAt(start + 1, name.length) }],
      hint: 'an element with nothing inside ends with "/>"',
    });
  }
}

/** The element that starts at `start`. `checkTags` must have passed. */
export function readElement(text: string, start: number, entities: Entities, placeAt: PlaceAt): XmlElement {
  // The library takes a quote in a processing instruction for the start of a value.
  const unquoted = text
    .slice(start)
    .replace(/<\?[^<]*?\?>/g, (instruction) => instruction.replace(/["']/g, ' '));
  let nodes: Node[];
  try {
    nodes = parser.parse(unquoted);
  } catch (error) {
    throw syntaxFault(`this element cannot be read: ${(error as Error).message}`, placeAt, start);
  }
  return new Converter(text, start, entities, placeAt).element(nodes[0]);
}
