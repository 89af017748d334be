import fc from 'fast-check';
import { Fault, Log, sourceFile } from '../diagnostics';
import { formatXml } from './format';
import { isIdentifier, toIdentifier } from './identifier';
import { DEEPEST_NESTING, LARGEST_FILE, MOST_ATTRIBUTES, MOST_ELEMENTS } from './limits';
import { parseXml } from './parse';
import { mutations } from './testing/mutate';

const parse = (content) => parseXml(sourceFile('a.xml', content));
const valueIn = (content) => parse(content).root.attributes[0].value;

function faultOf(content) {
  const log = new Log();
  log.attempt(() => parse(content));
  return log.items[0];
}

describe('parseXml', () => {
  it('gives the offsets of tags, attributes and values', () => {
    const text = `<?xml version="1.0"?>\n<!-- <no> -->\n<a x="1"\n   x2 = 'two'><b/> hi <c></c></a>`;
    const { root, placeAt } = parse(text);
    const [, second] = root.attributes;
    expect(text.slice(second.start, second.end)).toBe(`x2 = 'two'`);
    expect(text.slice(second.valueStart, second.end - 1)).toBe('two');
    expect(placeAt(second.start)).toMatchObject({ line: 4, column: 4 });
    expect(text.slice(root.contentStart, root.contentEnd)).toBe('<b/> hi <c></c>');
    expect(root.children.map(({ start, end }) => text.slice(start, end))).toEqual(['<b/>', '<c></c>']);
    expect(text[root.textStart]).toBe('h');
  });

  it('counts offsets in the text as saved when given it', () => {
    const text = '<a>\r\n\r\n  <b x="1"/>\r\n</a>';
    const { root, placeAt } = parseXml(sourceFile('a.xml', text), text);
    const [{ start, end }] = root.children;
    expect(text.slice(start, end)).toBe('<b x="1"/>');
    expect(placeAt(start)).toMatchObject({ line: 3, column: 3 });
  });

  it('reads references, CDATA and internal entities', () => {
    expect(valueIn('<a x="&lt;&#65;&#x42;&amp;amp;>"/>')).toBe('<AB&amp;>');
    expect(parse('<a>1<![CDATA[<&>]]><!-- c -->2</a>').root.text).toBe('1<&>2');
    const doctype = `<!DOCTYPE a [<!ELEMENT a ANY><!-- ] --><!ENTITY d "x>"><!ENTITY p '&d;/y'>]>`;
    expect(valueIn(`${doctype}<a x="&p;/z"/>`)).toBe('x>/y/z');
  });

  it('reads names and instructions that the library would stumble on', () => {
    const { root } = parse(`<a constructor="1" toString="a=b"><constructor/><?note it's?><b y="'"/></a>`);
    expect(root.attributes.map(({ name }) => name)).toEqual(['constructor', 'toString']);
    expect(root.children.map(({ name }) => name)).toEqual(['constructor', 'b']);
    expect(root.children[0].instruction).toMatchObject({ target: 'note', text: " it's" });
  });

  const text = '<a x="é€">\r\n</a>';
  const declared = (name, ...bytes) =>
    Buffer.concat(
      [`<?xml version="1.0" encoding="${name}"?><a x="`, bytes, '"/>'].map((part) => Buffer.from(part)),
    );
  it.each([
    ['a BOM', Buffer.from(`\ufeff${text}`), 'é€'],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le'), 'é€'],
    ['big-endian UTF-16 with no BOM', Buffer.from(text, 'utf16le').swap16(), 'é€'],
    ['declared Shift_JIS', declared('Shift_JIS', 0x83, 0x5c), 'ソ'],
    ['declared windows-1251', declared('windows-1251', 0xdf), 'Я'],
    ['UTF-8 that still declares UTF-16', declared('UTF-16', 0xc3, 0xa9), 'é'],
    ['UTF-8 that still declares Latin-1', declared('ISO-8859-1', 0xc3, 0xa9), 'é'],
    ['Latin-1 that declares an unknown encoding', declared('klingon', 0xe9), 'é'],
  ])('reads %s', (_, bytes, value) => expect(valueIn(bytes)).toBe(value));

  it.each([
    ['', 1, 'no element'],
    ['hello', 1, 'not XML'],
    ['<a><b></a>', 7, 'expected </b>'],
    ['<a><b/>', 2, '<a> is never closed'],
    ['<a></a></a>', 8, 'closes nothing'],
    ['<a/><b/>', 5, 'nothing but comments'],
    ['<a x=1/>', 6, 'straight quotes'],
    ['<a x=“1”/>', 6, 'straight quotes'],
    ['<a x/>', 4, 'expected "="'],
    ['<a x="1 y="2"/>', 12, 'expected an attribute'],
    ['<a x="1"y="2"/>', 9, 'missing before y'],
    ['<a x="1/><b/>', 6, 'never closed'],
    ['<a x="1" x="2"/>', 10, 'twice'],
    ['<a x="R&B"/>', 8, 'starts no reference'],
    ['<a><!-- </a>', 4, 'never closed'],
    ['<a><!- x --></a>', 4, 'must start with'],
    ['<a>< b/></a>', 4, 'name of an element'],
  ])('refuses %j at column %i', (content, column, message) => {
    expect(faultOf(content)).toMatchObject({
      code: 'xml-syntax',
      place: { line: 1, column },
      message: expect.stringContaining(message),
    });
  });

  const laughs = (seed) =>
    Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('') +
    `<!ENTITY e0 "${seed}"><!ENTITY e "&e12;">`;
  it.each([
    ['an outside file', '<!ENTITY e SYSTEM "notes.txt">', 'xml-entity'],
    ['a cycle', '<!ENTITY e "&f;"><!ENTITY f "&e;">', 'xml-entity'],
    ['markup', '<!ENTITY e "<b/>">', 'xml-entity'],
    ['a parameter entity', '<!ENTITY % p SYSTEM "a.dtd"> %p;', 'xml-entity'],
    ['nothing', '', 'xml-entity'],
    ['a trillion words', laughs('ha'), 'xml-limit'],
    ['a trillion empty words', laughs(''), 'xml-limit'],
  ])('refuses an entity that stands for %s', (_, declarations, code) => {
    expect(faultOf(`<!DOCTYPE a [${declarations}]><a x="&e;"/>`).code).toBe(code);
  });

  it.each([
    ['nesting', (n) => '<a>'.repeat(n) + '</a>'.repeat(n), DEEPEST_NESTING],
    ['elements', (n) => `<a>${'<b/>'.repeat(n - 1)}</a>`, MOST_ELEMENTS],
    [
      'attributes',
      (n) => `<a${Array.from({ length: n }, (_, i) => ` x${i}=""`).join('')}/>`,
      MOST_ATTRIBUTES,
    ],
    ['size', (n) => '<a/>'.padEnd(n), LARGEST_FILE],
  ])('holds the limit on %s', (_, make, limit) => {
    expect(faultOf(make(limit))).toBeUndefined();
    expect(faultOf(make(limit + 1)).code).toBe('xml-limit');
  });

  it('gives a tree or a fault for any damage', () => {
    const seed = '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "v">]><a x="&e;"><!--c--><b y="2">t</b></a>';
    const check = (content) => {
      try {
        return parse(content).root.end <= content.length;
      } catch (error) {
        return error instanceof Fault && error.diagnostic.place.line > 0;
      }
    };
    fc.assert(fc.property(mutations(seed), check), { seed: 1, numRuns: 2000 });
  });
});

it('reads back any value that formatXml writes', () => {
  const check = (value) => valueIn(formatXml({ name: 'a', attributes: [['x', value]] })) === value;
  const unit = fc.constantFrom(...'<>&"\' \t\r\n;#aé');
  fc.assert(fc.property(fc.string({ unit }), check), { seed: 1 });
});

it('tells and makes C identifiers', () => {
  expect(['a', '_1', '', '1a', 'a-b', 'int', 'é', 'a\n'].filter(isIdentifier)).toEqual(['a', '_1']);
  expect(['Café 2', '808 (kit)', 'int', '?'].map(toIdentifier)).toEqual(['Cafe_2', '_808_kit', '_int', '_']);
});
