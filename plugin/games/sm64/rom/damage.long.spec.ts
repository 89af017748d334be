import { build } from '../../../build/build';
import { Folder } from '../../../build/testing/folder';
import { extractAudio } from '../../../commands/extract/extract-audio';
import { Log, memoryReader } from '../../../support/diagnostics';
import { extractor } from '../extract';
import { smallGame } from './testing/small-game';

const ORDER = {
  existing: () => undefined,
  onProgress() {},
  async runJobs({ count, input, done }) {
    for (let i = 0; i < count; i++) done(i, await extractor.runJob(input(i), undefined));
  },
};

it.each(['us', 'sh'])(
  'a damaged ROM or asset list of %s gives messages and nothing worse',
  async (version) => {
    const [game, folder] = [await smallGame(version), new Folder()];
    for (const [path, content] of Object.entries(game)) folder.write(path, content);
    await extractAudio(folder.root);
    const { project, assets, reader: built } = await build(folder.root);

    let seed = 13;
    const random = (limit) => ((seed = (Math.imul(seed, 69069) + 1) >>> 0) >>> 8) % limit;
    const outcomes = { refused: 0, read: 0 };
    for (let run = 0; run < 600; run++) {
      const path = run % 4 === 0 ? 'assets.json' : `baserom.${version}.z64`;
      const bytes = Buffer.from(game[path]);
      // Most of a ROM is sound, and its pointers lie before that.
      const reach = run % 2 ? Math.min(bytes.length, 0x500) : bytes.length;
      for (let n = 1 + random(4); n > 0; n--)
        bytes[random(reach)] = [0, 0xff, 0x30 + random(10), random(256)][random(4)];
      const log = new Log();
      // Anything but a Fault passes through this, and fails the test.
      await log.attemptAsync(async () => {
        const rom = extractor.open({ project, reader: memoryReader({ ...game, [path]: bytes }) }, log);
        log.attempt(() => rom.compare(assets, built));
        await rom.plan(log)?.produce(ORDER, log);
      });
      outcomes[log.failed ? 'refused' : 'read']++;
    }
    folder.remove();
    expect(Math.min(outcomes.refused, outcomes.read)).toBeGreaterThan(100);
  },
  120_000,
);
