import { expectGenerated } from '../../support/testing/generated';
import { EXECUTORS, GENERATORS } from '.';
import { nxSchema } from './nx-schema';

const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

for (const [kind, declarations] of Object.entries({ executors: EXECUTORS, generators: GENERATORS })) {
  it(`the ${kind}' schemas are those of their declarations`, () => {
    for (const [name, declaration] of Object.entries(declarations))
      expectGenerated(`${kind}/${name}/schema.json`, json(nxSchema(kind, name, declaration)));
  });

  it(`${kind}.json lists each declaration`, () => {
    expect(Object.keys(require(`../../../${kind}.json`)[kind])).toEqual(Object.keys(declarations));
  });
}
