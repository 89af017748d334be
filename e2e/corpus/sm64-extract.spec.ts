import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { readCompressed } from '../../plugin/audio/samples/compressed';
import { build } from '../../plugin/build/build';
import { Folder } from '../../plugin/build/testing/folder';
import { extractAudio } from '../../plugin/commands/extract/extract-audio';
import { openRom } from '../../plugin/commands/extract/open-rom';
import { runJob } from '../../plugin/games/sm64/extract/jobs';
import { buildSample } from '../../plugin/games/sm64/samples/build';
import { Log, sourceFile } from '../../plugin/support/diagnostics';
import { describeShared, sharedPath } from '../support/shared';

const BLOBS = [
  ['sound_data.ctl', 0x57b720, 97856],
  ['sound_data.tbl', 0x593560, 2216704],
  ['sequences.bin', 0x7b0860, 114112],
  ['bank_sets', 0x7cc620, 160],
];

describeShared("Super Mario 64's extraction", () => {
  test('the stand-in ROM extracts, and builds back to its four blobs', async () => {
    const folder = new Folder().copyFrom(sharedPath('sm64/game/workspace'));
    try {
      for (const name of ['samples', 'sequences/us']) folder.remove(`sound/${name}`);
      const rom = execFileSync('xz', ['-dc', sharedPath('sm64/game/rom/baserom.us.z64.xz')], {
        maxBuffer: 1 << 24,
      });
      folder.write('baserom.us.z64', rom);
      folder.write('sm64.us.sha1', readFileSync(sharedPath('sm64/game/rom/sm64.us.sha1')));
      expect(await extractAudio(folder.root)).toMatchObject({
        diagnostics: [],
        summary: { counts: { sample: 219, sequence: 34 }, mismatches: 0 },
      });

      const { project, assets, reader } = await build(folder.root);
      for (const [name, offset, size] of BLOBS)
        expect([
          name,
          folder.read(`build/us/sound/${name}`).equals(rom.subarray(offset, offset + size)),
        ]).toEqual([name, true]);
      expect(openRom(folder.root, project, undefined, new Log()).compare(assets, reader).differences).toEqual(
        [],
      );
    } finally {
      folder.remove();
    }
  }, 120_000);

  test('a sample on which the original extractor stalls builds back', async () => {
    const path = sharedPath('sm64/faults/samples/unextractable.aiff');
    const built = await buildSample(sourceFile(path, readFileSync(path)), {}, new Log());
    const sample = readCompressed(sourceFile(path, built));
    const { content, mismatch } = await runJob({ path, sample, hasOneTuning: true });
    expect(mismatch).toBeUndefined();
    const again = readCompressed(
      sourceFile(path, await buildSample(sourceFile(path, content), {}, new Log())),
    );
    expect(Buffer.from(again.frames)).toEqual(Buffer.from(sample.frames));
  });
});
