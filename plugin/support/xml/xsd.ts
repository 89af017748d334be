import { attributeName, type ElementDefinition, type ValueType } from './definition';
import { formatXml, type XmlNode } from './format';

const xs = (name: string, attributes: Record<string, string> = {}, children?: XmlNode[]): XmlNode => ({
  name: `xs:${name}`,
  attributes: Object.entries(attributes),
  children,
});

const annotation = (text: string) => xs('annotation', {}, [{ name: 'xs:documentation', text }]);
const restriction = (facets: XmlNode[]) => xs('restriction', { base: 'xs:string' }, facets);

/** A union with the usual values makes editors offer them, and still admits a fork's own. */
function simpleType({ name, expected, pattern, known }: ValueType<unknown>): XmlNode {
  const matching = restriction([xs('pattern', { value: pattern })]);
  const usual = known && restriction(known.map((value) => xs('enumeration', { value })));
  const members = usual && [usual, matching].map((member) => xs('simpleType', {}, [member]));
  return xs('simpleType', { name }, [
    annotation(`Must be ${expected}.`),
    members ? xs('union', {}, members) : matching,
  ]);
}

function elementOf(definition: ElementDefinition, types: Map<string, ValueType<unknown>>): XmlNode {
  const { name, doc, children, hasText, mayBeBare } = definition;
  const attributes = Object.entries(definition.attributes).map(([key, attribute]) => {
    types.set(attribute.type.name, attribute.type);
    const use = attribute.required && !mayBeBare ? 'required' : 'optional';
    return xs('attribute', { name: attributeName(key), type: attribute.type.name, use }, [
      annotation(attribute.doc),
    ]);
  });
  const members = children?.map((child) => elementOf(child, types));
  const content = members ? [xs('choice', { minOccurs: '0', maxOccurs: 'unbounded' }, members)] : [];
  const type = xs('complexType', hasText ? { mixed: 'true' } : {}, [...content, ...attributes]);
  return xs('element', { name }, [annotation(doc), type]);
}

/** The XML Schema of a format, for editors. It knows the form of each value; the build checks its range. */
export function schemaOf(root: ElementDefinition): string {
  const types = new Map<string, ValueType<unknown>>();
  const parts = [elementOf(root, types), ...[...types.values()].map(simpleType)];
  const schema = xs('schema', { 'xmlns:xs': 'http://www.w3.org/2001/XMLSchema' }, parts);
  const head =
    '<?xml version="1.0" encoding="UTF-8"?>\n<!-- Generated from the definitions that the parser uses. -->\n';
  return head + formatXml(schema, '', '  ');
}
