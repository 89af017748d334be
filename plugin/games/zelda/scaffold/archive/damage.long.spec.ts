import { unzipSync, zipSync } from 'fflate';
import sequence from '../../../../../generators/sequence/generator';
import { openTree } from '../../../../commands/export/testing/project';
import { exampleTree, printedBy, treeOf } from '../../../../commands/scaffold/testing/tree';

test('an archive with a damaged bank gives a font or a message', async () => {
  const project = await openTree(exampleTree());
  const members = unzipSync(project.export({ sequence: 'Lantern', out: 'a.ootrs' }).bytes);
  project.folder.remove();

  let seed = 5;
  const random = (limit) => ((seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 8) % limit;
  const outcomes = new Set();
  for (let run = 0; run < 150; run++) {
    const name = `Lantern.${run % 8 === 0 ? 'bankmeta' : 'zbank'}`;
    const bytes = members[name].slice(0, run % 10 === 1 ? 1 + random(members[name].length) : undefined);
    for (let i = random(8); i >= 0; i--) bytes[random(bytes.length)] = [0, 255, random(256)][random(3)];
    const tree = treeOf({
      'assets/audio/audio.yml': 'game: oot\nversion: ntsc-1.0\n',
      'a.zip': zipSync({ ...members, [name]: bytes }, { level: 0 }),
    });
    const outcome = await printedBy(() => sequence(tree, { name: 'Song', from: `${tree.root}/a.zip` })).then(
      () => 'imported',
      (error) => error.message.split('\n')[0],
    );
    outcomes.add(outcome);
  }
  expect([...outcomes].sort()).toEqual(['Nothing was written.', 'imported']);
});
