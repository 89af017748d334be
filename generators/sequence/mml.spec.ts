import { Folder, SM64_EXAMPLE } from '../../plugin/build/testing/folder';
import { buildTree, exampleTree, printedBy, treeOf } from '../../plugin/commands/scaffold/testing/tree';
import sample from '../sample/generator';
import sequence from './generator';

function sm64Tree() {
  const copy = new Folder().copyFrom(SM64_EXAMPLE);
  const tree = treeOf(Object.fromEntries(copy.files('.').map((name) => [name, copy.read(name)])));
  copy.remove();
  return tree;
}

it.each([
  ['oot', exampleTree, 'Band'],
  ['sm64', sm64Tree, '00_custom_band'],
])('%s imports a port from its .txt file, and plays it on a chip instrument', async (_, treeFor, font) => {
  const tree = treeFor();
  tree.write('port.txt', '#amk 2\n#0 @lead c4 e4');
  await printedBy(() => sample(tree, { name: 'Lead', wave: 'square:25', adsr: '0,0.2,0.5,0.1', font }));
  const printed = await printedBy(() =>
    sequence(tree, { name: 'Port', from: '/virtual/port.txt', font: [font] }),
  );
  expect(printed).not.toMatch(/note:|warning:/);
  const text = tree.listChanges().find(({ path }) => /port\.s(eq)?$/i.test(path)).content;
  expect(text.toString()).toMatch(/_LEAD\b/);
  expect((await buildTree(tree)).diagnostics).toEqual([]);
});
