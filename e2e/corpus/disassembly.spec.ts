import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { disassemble } from '../../plugin/games/zelda/sequences/disassemble/disassemble';
import { assemble } from '../../plugin/games/zelda/sequences/flow/testing/project';
import { describeShared, sharedPath } from '../support/shared';

describeShared('disassembling the corpus', () => {
  it.each([
    ['oot/expected', 'oot', 109],
    ['mm/expected', 'mm', 123],
    ['hack/expected-oot', 'oot', 3],
    ['hack/expected-mm', 'mm', 3],
  ])('%s assembles back to the same bytes', (expected, game, count) => {
    const folder = sharedPath('corpus', expected, 'sequences');
    const names = readdirSync(folder).filter((name) => name.endsWith('.bin'));
    expect(names).toHaveLength(count);
    for (const name of names) {
      const bytes = readFileSync(join(folder, name));
      const text = disassemble(bytes, { game, name: 'Song' });
      expect([name, bytes.equals(assemble(text, { game }).data)]).toEqual([name, true]);
      // The hack's sequences hold data on purpose.
      if (!expected.startsWith('hack')) expect([name, text.includes('.byte')]).toEqual([name, false]);
    }
  });
});
