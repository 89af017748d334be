import { Fault, type Place, type SourceFile, sourceFile, TextFile } from '../diagnostics';
import { decodeXml } from './encoding';
import { Entities } from './entities';
import { DEEPEST_NESTING, LARGEST_FILE, MOST_ATTRIBUTES, MOST_ELEMENTS } from './limits';

// This reader exists because messages point at attributes and generators edit files in place, and both need
// offsets that the XML packages do not give. It also loads in a fraction of their time.

export interface XmlAttribute {
  name: string;
  value: string;
  start: number;
  /** Just after the opening quote. */
  valueStart: number;
  /** Just after the closing quote. */
  end: number;
}

export interface XmlElement {
  name: string;
  attributes: XmlAttribute[];
  children: XmlElement[];
  /** Its own character data, joined. */
  text: string;
  /** Where the first of its text that is not blank stands. */
  textStart?: number;
  /** A processing instruction, `<?target text?>`, that follows it. */
  instruction?: { target: string; text: string; start: number };
  start: number;
  /** Between its tags. For `<a/>`, both equal `end`. */
  contentStart: number;
  contentEnd: number;
  end: number;
}

export interface XmlDocument {
  root: XmlElement;
  placeAt(offset: number, length?: number): Place;
}

const NAME = /[A-Za-z_:\xc0-\uffff][\w.:\xb7-\uffff-]*/y;
const ATTRIBUTE = /[ \t\r\n]+([A-Za-z_:\xc0-\uffff][\w.:\xb7-\uffff-]*)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const TAG_END = /\s*\/?>/y;
const BLANKS = /\s*/y;
const ENTITY_HEAD = /<!ENTITY\s+([\w.:-]+)\s+/y;
const DECLARATION_STOP = /["'[>]/g;

class Parser {
  private at = 0;
  private count = 0;
  private readonly entities: Entities;

  constructor(
    private readonly text: string,
    private readonly placeAt: XmlDocument['placeAt'],
  ) {
    this.entities = new Entities(placeAt);
  }

  document(): XmlElement {
    this.skipRemarks();
    if (this.sees('<!DOCTYPE')) this.doctype();
    this.skipRemarks();
    if (this.at === this.text.length) this.fail('the file holds no element');
    if (!this.sees('<')) this.fail('this is not XML: it should start with "<"');
    const root = this.element(1);
    this.skipRemarks();
    if (this.at < this.text.length) this.fail(`nothing but comments may follow </${root.name}>`);
    return root;
  }

  private fail(message: string, at = this.at, length = 1): never {
    throw new Fault('xml-syntax', message, this.placeAt(at, length));
  }

  private exceed(message: string): never {
    throw new Fault('xml-limit', message, this.placeAt(this.at));
  }

  private sees(start: string): boolean {
    return this.text.startsWith(start, this.at);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Takes `open`, then everything up to and including `close`, and gives what stood between them. */
  private enclosed(open: string, close: string): string {
    const from = this.at + open.length;
    const to = this.text.indexOf(close, from);
    if (to < 0) this.fail(`this ${open} is never closed by ${close}`, this.at, open.length);
    this.at = to + close.length;
    return this.text.slice(from, to);
  }

  /** Passes a comment or a processing instruction, if one stands here. */
  private skipRemark(): boolean {
    if (this.sees('<!--')) this.enclosed('<!--', '-->');
    else if (this.sees('<?')) this.enclosed('<?', '?>');
    else return false;
    return true;
  }

  private skipRemarks(): void {
    do this.match(BLANKS);
    while (this.skipRemark());
  }

  /** Passes the rest of a `<!...` declaration, and tells whether `>` or `[` stopped it. */
  private skipDeclaration(start: number): string {
    for (;;) {
      const stop = this.match(DECLARATION_STOP)?.[0] ?? this.fail('this declaration is never closed', start);
      if (stop === '>' || stop === '[') return stop;
      this.at--;
      this.enclosed(stop, stop);
    }
  }

  /** Of a document type, only the entities matter. */
  private doctype(): void {
    if (this.skipDeclaration(this.at) === '>') return;
    for (this.skipRemarks(); this.sees('<!'); this.skipRemarks()) {
      const start = this.at;
      const name = this.match(ENTITY_HEAD)?.[1];
      const quote = this.text[this.at];
      if (name) this.entities.declare(name, /["']/.test(quote) ? this.enclosed(quote, quote) : undefined);
      this.skipDeclaration(start);
    }
    if (this.sees('%')) {
      throw new Fault('xml-entity', 'parameter entities are not supported', this.placeAt(this.at));
    }
    if (!this.match(/\]\s*>/y)) this.fail('expected "]>", to close the DOCTYPE');
  }

  private element(depth: number): XmlElement {
    if (depth > DEEPEST_NESTING) this.exceed(`elements nest deeper than the limit of ${DEEPEST_NESTING}`);
    if (++this.count > MOST_ELEMENTS) this.exceed(`the file passes the limit of ${MOST_ELEMENTS} elements`);
    const start = this.at++;
    const name = this.match(NAME)?.[0] ?? this.fail('expected the name of an element after "<"', start);
    const attributes = this.attributes();
    const selfClosed = (this.match(TAG_END) ?? this.explainTag(name))[0].endsWith('/>');
    const end = this.at;
    const element: XmlElement = {
      name,
      attributes,
      children: [],
      text: '',
      start,
      contentStart: end,
      contentEnd: end,
      end,
    };
    if (!selfClosed) this.content(element, depth);
    return element;
  }

  private attributes(): XmlAttribute[] {
    const attributes: XmlAttribute[] = [];
    for (let found = this.match(ATTRIBUTE); found; found = this.match(ATTRIBUTE)) {
      const name = found[1];
      const raw = found[2] ?? found[3];
      const start = found.index + found[0].indexOf(name);
      const valueStart = this.at - 1 - raw.length;
      for (const other of attributes) {
        if (other.name === name) this.fail(`${name} is given twice`, start, name.length);
      }
      if (attributes.length === MOST_ATTRIBUTES) {
        this.exceed(`the element passes the limit of ${MOST_ATTRIBUTES} attributes`);
      }
      const value = this.entities.expand(raw.replace(/[\t\r\n]/g, ' '), valueStart);
      attributes.push({ name, value, start, valueStart, end: this.at });
    }
    return attributes;
  }

  /** Says why a start tag neither goes on nor ends here. */
  private explainTag(element: string): never {
    const spaced = this.match(BLANKS)?.[0] !== '';
    const start = this.at;
    const name = this.match(NAME)?.[0] ?? this.fail(`expected an attribute, ">" or "/>" in <${element}>`);
    if (!spaced) this.fail(`a space or a closing quote is missing before ${name}`, start, name.length);
    if (!this.match(/\s*=\s*/y)) this.fail(`expected "=" and a value after ${name}`, start, name.length);
    if (!this.sees('"') && !this.sees("'")) this.fail(`the value of ${name} must be in straight quotes`);
    this.fail(`the value of ${name} is never closed, or holds a "<"`);
  }

  private content(element: XmlElement, depth: number): void {
    for (;;) {
      const from = this.at;
      this.at = this.text.indexOf('<', from);
      if (this.at < 0) this.fail(`<${element.name}> is never closed`, element.start + 1, element.name.length);
      this.addText(element, this.entities.expand(this.text.slice(from, this.at), from), from);

      const [start, next] = [this.at, this.text[this.at + 1]];
      if (next === '/') return this.endTag(element);
      if (next === '?') this.instruction(element.children.at(-1));
      else if (next !== '!') element.children.push(this.element(depth + 1));
      else if (this.sees('<![CDATA[')) this.addText(element, this.enclosed('<![CDATA[', ']]>'), start + 9);
      else if (!this.skipRemark()) this.fail('a comment must start with "<!--"', start, 2);
    }
  }

  private instruction(previous: XmlElement | undefined): void {
    const start = this.at;
    const body = this.enclosed('<?', '?>');
    const [target] = body.split(/\s/, 1);
    if (previous) previous.instruction = { target, text: body.slice(target.length), start };
  }

  private addText(element: XmlElement, text: string, start: number): void {
    const first = text.search(/\S/);
    if (first >= 0) element.textStart ??= start + first;
    element.text += text;
  }

  private endTag(element: XmlElement): void {
    element.contentEnd = this.at;
    this.at += 2;
    const name = this.match(NAME)?.[0] ?? '';
    if (name !== element.name) {
      const message = `expected </${element.name}>, but this is </${name}>`;
      const opening = this.placeAt(element.start + 1, element.name.length);
      throw new Fault('xml-syntax', message, this.placeAt(element.contentEnd, name.length + 3), {
        related: [{ message: `<${element.name}> opens here`, place: opening }],
        hint: 'an element with nothing inside ends with "/>"',
      });
    }
    if (!this.match(/\s*>/y)) this.fail(`expected ">" after </${name}`);
    element.end = this.at;
  }
}

/**
 * The elements of a file, or a `Fault` at the first thing that is not well-formed. To edit the file in
 * place, pass its text as saved: the offsets then count in that text.
 */
export function parseXml(file: SourceFile, verbatim?: string): XmlDocument {
  if (file.bytes.length > LARGEST_FILE) {
    throw new Fault('xml-limit', `the file passes the limit of ${LARGEST_FILE >> 20} MB`, {
      file: file.path,
    });
  }
  const decoded = verbatim === undefined ? decodeXml(file) : new TextFile(sourceFile(file.path, verbatim));
  const placeAt = (offset: number, length?: number) => {
    const droppedReturns = verbatim?.slice(0, offset).match(/\r\n/g)?.length ?? 0;
    return decoded.placeAt(offset - droppedReturns, length);
  };
  return { root: new Parser(verbatim ?? decoded.text, placeAt).document(), placeAt };
}
