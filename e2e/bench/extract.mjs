// Times extraction, self-check included, from a corpus ROM, and beside it another extractor if one is given.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CLI, copyWritable, median, scratchFolder, timed } from './support.mjs';

const NAME = 'Extraction with its self-check';

/**
 * `workspace` is a corpus workspace, with `rom/` beside it. `originalExtract` is a shell command. It runs in a
 * copy of the workspace, with the loose segments in $SEGMENTS, the folder to write in $OUT and the version
 * in $VERSION. The two extractors take turns, so that a busy machine slows both.
 */
export async function run({ workspace, originalExtract, runs = 5 }) {
  const rom = resolve(workspace, '../rom/baserom.z64');
  if (!existsSync(rom))
    return [{ name: NAME, value: 'not timed', note: 'there is no rom/ beside the workspace' }];

  const cwd = scratchFolder();
  for (const folder of ['assets', 'baseroms', 'include'])
    copyWritable(join(workspace, folder), join(cwd, folder));
  const [version] = readdirSync(join(cwd, 'baseroms'));
  const out = join(cwd, 'extracted', version);
  const env = { ...process.env, SEGMENTS: join(rom, '../segments'), OUT: out, VERSION: version };
  const fresh = (...command) => {
    rmSync(out, { recursive: true, force: true });
    return timed(...command).seconds;
  };

  const [ours, theirs] = [[], []];
  for (let i = 0; i < runs; i++) {
    ours.push(fresh(process.execPath, [CLI, 'extract', '--rom', rom], { cwd }));
    if (originalExtract) theirs.push(fresh(originalExtract, [], { cwd, env, shell: true }));
  }

  const note = `median of ${runs}`;
  const rows = [{ name: NAME, value: `${median(ours).toFixed(2)} s`, note }];
  if (!originalExtract) return rows;
  return [
    ...rows,
    { name: "The original's extraction", value: `${median(theirs).toFixed(2)} s`, note },
    { name: 'Extraction speed-up', value: `${(median(theirs) / median(ours)).toFixed(1)}x`, target: '3x' },
  ];
}
