import { createTree } from '@nx/devkit/testing';
import { parse } from 'jsonc-parser';
import uncachedBuild from './uncached-build';

function migrated(text) {
  const tree = createTree();
  tree.write('nx.json', text);
  uncachedBuild(tree);
  return tree.read('nx.json', 'utf8');
}

const withDefaults = (build) => `{
  // Ours.
  "targetDefaults": {
    "build": ${JSON.stringify(build)}
  }
}
`;

test('defaults that cache build get an empty entry for our executor, once, and comments stay', () => {
  const build = { cache: true, dependsOn: ['^build'], inputs: ['production'] };
  const text = migrated(withDefaults(build));
  expect(parse(text).targetDefaults).toEqual({ build, 'nx-n64-audio:build': {} });
  expect(text).toContain('// Ours.');
  expect(migrated(text)).toBe(text);
});

test.each([
  ['no defaults', '{ "plugins": ["nx-n64-audio"] }'],
  ['defaults that do not cache', withDefaults({ dependsOn: ['^build'] })],
  ['options that the audio may need', withDefaults({ cache: true, options: { define: ['A'] } })],
  ['a target that the audio may need', withDefaults({ cache: true, dependsOn: ['headers'] })],
])('nx.json is left alone with %s', (_, text) => {
  expect(migrated(text)).toBe(text);
});
