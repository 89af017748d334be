import { closest, didYouMean, Fault, type SourceFile } from '../diagnostics';
import {
  type AttributeDefinition,
  attributeName,
  type Attributes,
  type ElementDefinition,
  type Values,
} from './definition';
import { parseXml, type XmlAttribute, type XmlElement } from './parse';
import { type Complaints, XmlSource } from './source';

/** How an editor is told of the XSD. */
const SCHEMA_ATTRIBUTE = /^(xmlns$|xmlns:|xsi:)/;
const LONGEST_QUOTED = 60;

const keysByName = new WeakMap<Attributes, Map<string, string>>();

function keysOf(attributes: Attributes): Map<string, string> {
  let keys = keysByName.get(attributes);
  if (!keys) {
    keys = new Map(Object.keys(attributes).map((key) => [attributeName(key), key]));
    keysByName.set(attributes, keys);
  }
  return keys;
}

function hintFor(meant: string | undefined, names: string[]) {
  return { hint: meant ? `did you mean "${meant}"?` : `it takes ${names.join(', ') || 'none'}` };
}

/**
 * Reads a document by its definitions. It reports each fault and goes on with its best guess, so that one
 * run finds them all, and one slip gives one message.
 */
export class XmlReader {
  readonly root: XmlElement;
  readonly source: XmlSource;

  constructor(
    file: SourceFile,
    rootName: string,
    readonly complaints: Complaints,
  ) {
    this.source = new XmlSource(parseXml(file));
    this.root = this.source.document.root;
    if (this.root.name === rootName) return;
    const message = `the root element must be <${rootName}>, not <${this.root.name}>`;
    const hint = didYouMean(this.root.name, [rootName]);
    if (!hint) throw new Fault('xml-unknown-element', message, this.source.placeIn(this.root));
    complaints.error('xml-unknown-element', message, this.source.placeIn(this.root), () => ({ hint }));
  }

  /** An element's attributes, as a new object whose place the source knows. */
  values<A extends Attributes>(element: XmlElement, definition: ElementDefinition<A>): Values<A> {
    const keys = keysOf(definition.attributes);
    const values: Record<string, unknown> = {};
    for (const attribute of element.attributes) {
      const key = keys.get(attribute.name) ?? this.strangeAttribute(attribute, element, definition);
      if (key !== undefined) values[key] = this.value(attribute, definition.attributes[key]);
    }
    for (const key in definition.attributes) {
      if (!definition.attributes[key].required || key in values) continue;
      this.missing(element, attributeName(key));
      values[key] = definition.attributes[key].type.standIn('');
    }
    if (!definition.children) this.children(element, definition);
    return this.source.link(values as Values<A>, element);
  }

  missing(element: XmlElement, what: string): void {
    const message = `<${element.name}> needs the attribute ${what}`;
    this.complaints.error('xml-missing-attribute', message, this.source.placeIn(element));
  }

  /** An element's children, each with the definition that it answers to. */
  children(element: XmlElement, definition: ElementDefinition): [ElementDefinition, XmlElement][] {
    if (element.textStart !== undefined && !definition.hasText) {
      const place = this.source.document.placeAt(element.textStart);
      this.complaints.warn('xml-ignored', `text in <${element.name}> has no effect`, place, () => ({
        hint: 'an element starts with "<", and a comment with "<!--"',
      }));
    }
    const found: [ElementDefinition, XmlElement][] = [];
    for (const child of element.children) {
      const kind =
        definition.children?.find(({ name }) => name === child.name) ?? this.strangeChild(child, definition);
      if (kind) found.push([kind, child]);
    }
    return found;
  }

  private value(attribute: XmlAttribute, { type }: AttributeDefinition): unknown {
    const { name, value: text, start, end } = attribute;
    const value = type.parse(text);
    if (value !== undefined && (!type.known || type.known.includes(text))) return value;

    const place = this.source.document.placeAt(start, end - start);
    const quoted = `"${text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}...` : text}"`;
    if (value === undefined) {
      this.complaints.error('xml-bad-value', `${name} must be ${type.expected}; it is ${quoted}`, place);
      return type.standIn(text);
    }
    const known = [...(type.known ?? [])];
    this.complaints.warn('constant-unknown', `the games define no ${name} ${quoted}`, place, () =>
      hintFor(closest(text, known), known),
    );
    return value;
  }

  /** Reports an unknown attribute, and gives the key of the one that was probably meant. */
  private strangeAttribute(attribute: XmlAttribute, element: XmlElement, definition: ElementDefinition) {
    const { name, start } = attribute;
    if (SCHEMA_ATTRIBUTE.test(name)) return undefined;
    const keys = keysOf(definition.attributes);
    const place = this.source.document.placeAt(start, name.length);
    if (definition.tolerates?.includes('attributes')) {
      this.complaints.warn('xml-ignored', `${name} has no effect on <${definition.name}>`, place);
      return undefined;
    }
    const absent = [...keys.keys()].filter((key) => !element.attributes.some((own) => own.name === key));
    const meant = closest(name, absent);
    this.complaints.error(
      'xml-unknown-attribute',
      `<${definition.name}> has no attribute ${name}`,
      place,
      () => hintFor(meant ?? closest(name, keys.keys()), [...keys.keys()]),
    );
    return meant === undefined ? undefined : keys.get(meant);
  }

  /** Reports an unknown element, and gives the definition of the one that was probably meant. */
  private strangeChild(child: XmlElement, parent: ElementDefinition): ElementDefinition | undefined {
    const names = (parent.children ?? []).map(({ name }) => name);
    const meant = closest(child.name, names);
    const place = this.source.placeIn(child);
    const hint = () => hintFor(meant, names);
    if (meant === undefined && parent.tolerates?.includes('children')) {
      this.complaints.warn('xml-ignored', `<${child.name}> has no effect in <${parent.name}>`, place, hint);
      return undefined;
    }
    this.complaints.error('xml-unknown-element', `<${parent.name}> cannot hold <${child.name}>`, place, hint);
    return parent.children?.find(({ name }) => name === meant);
  }
}
