// Times extraction, self-check included, from a corpus ROM, and beside it another extractor if one is given.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../dist/plugin/cli/main.js', import.meta.url));

/** The corpus is read-only, and a copy keeps its modes. */
function copyWritable(from, to) {
  cpSync(from, to, { recursive: true });
  for (const name of ['', ...readdirSync(to, { recursive: true })]) chmodSync(join(to, name), 0o755);
}

function seconds(command, args, options) {
  const start = performance.now();
  const { status, stderr } = spawnSync(command, args, { encoding: 'utf8', ...options });
  if (status !== 0) throw new Error(`${command} ended with ${status}:\n${stderr}`);
  return (performance.now() - start) / 1000;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * `workspace` is a corpus workspace, with `rom/` beside it. `originalExtract` is a shell command. It runs in a
 * copy of the workspace, with the loose segments in $SEGMENTS, the folder to write in $OUT and the version
 * in $VERSION. The two extractors take turns, so that a busy machine slows both.
 */
export async function run({ workspace, originalExtract, runs = 5 }) {
  const root = mkdtempSync(join(tmpdir(), 'n64-bench-'));
  try {
    for (const folder of ['assets', 'baseroms', 'include'])
      copyWritable(join(workspace, folder), join(root, folder));
    const [version] = readdirSync(join(root, 'baseroms'));
    const out = join(root, 'extracted', version);
    const env = { ...process.env, SEGMENTS: join(workspace, '../rom/segments'), OUT: out, VERSION: version };
    const fresh = (...command) => {
      rmSync(out, { recursive: true, force: true });
      return seconds(...command);
    };

    const [ours, theirs] = [[], []];
    for (let i = 0; i < runs; i++) {
      ours.push(
        fresh(process.execPath, [CLI, 'extract', '--rom', join(workspace, '../rom/baserom.z64')], {
          cwd: root,
        }),
      );
      if (originalExtract) theirs.push(fresh(originalExtract, [], { cwd: root, env, shell: true }));
    }

    const note = `median of ${runs}`;
    const rows = [{ name: 'Extraction with its self-check', value: `${median(ours).toFixed(2)} s`, note }];
    if (!originalExtract) return rows;
    return [
      ...rows,
      { name: "The original's extraction", value: `${median(theirs).toFixed(2)} s`, note },
      { name: 'Extraction speed-up', value: `${(median(theirs) / median(ours)).toFixed(1)}x`, target: '3x' },
    ];
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
