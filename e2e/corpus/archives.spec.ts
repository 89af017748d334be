import sequence from '../../generators/sequence/generator';
import { analyze } from '../../plugin/audio/player/analyze';
import { openTree } from '../../plugin/commands/export/testing/project';
import { exampleTree, printedBy } from '../../plugin/commands/scaffold/testing/tree';
import { centsOff, frequency } from '../../plugin/games/zelda/driver/testing/measure';
import { describeShared, sharedPath } from '../support/shared';

describeShared('archives that another program wrote', () => {
  test.each(['Ping.ootrs', 'Ping.mmrs'])('%s plays its notes in tune', async (name) => {
    const tree = exampleTree();
    await printedBy(() => sequence(tree, { name: 'Ping', from: sharedPath('archives', name) }));
    const { folder, repertoire, sound } = await openTree(tree);
    try {
      const { notes, loop } = analyze(repertoire.player, repertoire.sequence('Ping').sequence);
      const tune = notes.filter(({ kind }) => kind === 'instrument').slice(0, 4);
      expect(tune.map(({ pitch }) => pitch)).toEqual([60, 64, 67, 72]);
      expect(notes.find(({ kind }) => kind === 'drum').start).toBe(0);
      expect(loop.end - loop.start).toBeCloseTo(2, 1);
      expect(centsOff(frequency(sound('Ping', 2)[0], 1.6, 1.7), 523.25)).toBeLessThan(5);
    } finally {
      folder.remove();
    }
  });
});
