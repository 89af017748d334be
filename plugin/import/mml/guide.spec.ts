import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyze } from '../../audio/player/analyze';
import { build } from '../../build/build';
import { CONFIG, TABLE } from '../../build/testing/edits';
import { EXAMPLE, Folder } from '../../build/testing/folder';
import { GAMES } from '../../games';

const guide = readFileSync(join(EXAMPLE, '../docs/guides/mml.md'), 'utf8');
const songs = [...guide.matchAll(/```mml\n([^]*?)```/g)].map(([, text]) => text);

it("builds the example's tune and every song of the guide with no message", async () => {
  const folder = new Folder().copyFrom(EXAMPLE, '', { whole: true });
  try {
    songs.forEach((text, i) => {
      folder.write(`assets/audio/sequences/Guide${i}.mml`, text);
      folder.append(TABLE, `DEFINE_SEQUENCE(Guide${i}, GUIDE_${i}, MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)\n`);
    });
    folder.append(CONFIG, '  - match: Guide*\n    font: Band\n');
    const built = await build(folder.root);
    expect([songs.length, built.diagnostics]).toEqual([8, []]);

    const { player, sequence } = GAMES.oot.driver().open(built);
    const { loop, notes } = analyze(player, sequence('Firefly').sequence);
    expect(((loop.end - loop.start) * 132) / 60).toBeCloseTo(32, 0);
    expect(new Set(notes.map(({ kind }) => kind))).toEqual(new Set(['wave', 'instrument', 'drum']));
  } finally {
    folder.remove();
  }
});
