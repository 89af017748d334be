import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bankElement } from '../../games/zelda/banks/definition';
import { fontElement } from '../../games/zelda/fonts/definition';
import { expectGenerated } from '../testing/generated';
import { attributeName } from './definition';
import { schemaOf } from './xsd';

const inRepo = (path) => join(__dirname, '../../..', path);
const namesIn = ({ name, attributes, children = [] }) => [
  name,
  ...Object.keys(attributes).map(attributeName),
  ...children.flatMap(namesIn),
];

describe.each([
  ['samplebank', bankElement],
  ['soundfont', fontElement],
])('the %s format', (name, definition) => {
  it('has an XSD that is up to date (UPDATE_GENERATED=1 rewrites it)', () => {
    expectGenerated(`schemas/${name}.xsd`, schemaOf(definition));
  });

  it('has a page that names every element and attribute', () => {
    const page = readFileSync(inRepo(`docs/${name}-xml.md`), 'utf8');
    expect(namesIn(definition).filter((word) => !new RegExp(`\`<?${word}\\b`).test(page))).toEqual([]);
  });
});
