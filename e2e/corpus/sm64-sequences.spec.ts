import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { engineOf } from '../../plugin/games/sm64/dialect/types';
import { disassemble } from '../../plugin/games/sm64/sequences/disassemble/disassemble';
import { assembleText } from '../../plugin/games/sm64/sequences/testing/assemble';
import { describeShared, sharedPath } from '../support/shared';

describeShared("Super Mario 64's sequences", () => {
  it.each(['us', 'eu', 'sh'])('disassemble and assemble back, for %s', (version) => {
    const folders = [`game/workspace/sound/sequences/${version}`, `hack/expected-${version}/sequences`];
    const paths = folders.flatMap((folder) =>
      readdirSync(sharedPath(`sm64/${folder}`))
        .filter((name) => name.endsWith('.m64'))
        .map((name) => join(sharedPath(`sm64/${folder}`), name)),
    );
    expect(paths.length).toBe(37);
    for (const path of paths) {
      const bytes = readFileSync(path);
      const { result, messages } = assembleText(disassemble(bytes, engineOf(version)).text, { version });
      expect([path, messages, bytes.equals(result.data)]).toEqual([path, [], true]);
    }
  });
});
