// Super Mario 64's cold build and small rebuilds, beside the original.
import { join } from 'node:path';
import { Decomp } from './decomp.mjs';
import { expecting, race, startWatch, time } from './race.mjs';
import { REPO, timed } from './support.mjs';

/** Each edit changes an output, and gives a file that no cache has seen. */
const EDITS = {
  sample(bytes, serial) {
    const at = bytes.length - 256 - 2 * (serial % 64);
    bytes.writeInt16BE(bytes.readInt16BE(at) < 0 ? 20000 + serial : -20000 - serial, at);
    return bytes;
  },
  soundfont: (bytes, serial) =>
    `${bytes}`.replace(/"release_rate": \d+/, `"release_rate": ${100 + (serial % 100)} /* ${serial} */`),
  sequence: (bytes, serial) =>
    `${bytes}`.replace(/\bseq_settempo +\w+/, `seq_settempo ${1 + (serial % 100)} /* ${serial} */`),
  song: (bytes, serial) => Buffer.concat([bytes, Buffer.of(serial)]),
};

class Sm64 extends Decomp {
  edits = EDITS;

  /** The source that an edit changes, and the last output that this reaches. */
  subject(kind) {
    const sequence = (extension) =>
      this.sources.find((source) => source.kind === 'sequence' && source.path.endsWith(extension));
    const linked = { sample: 'sound_data.tbl', soundfont: 'sound_data.ctl' }[kind] ?? 'sequences.bin';
    const source =
      kind === 'song' ? sequence('.m64') : kind === 'sequence' ? sequence('.s') : this.typical(kind);
    return [source, `${linked}.inc.c`];
  }
}

const NAMES = { sample: 'One sample', soundfont: 'One bank', sequence: 'One .s sequence', song: 'One .m64' };

function rowsOf(name, { cli, watch, original }, target) {
  const gain = (seconds) => original && `${(original / seconds).toFixed(1)}x the original's speed`;
  return [
    original && { name: `${name}: the original`, value: time(original) },
    { name: `${name}: n64-audio build`, value: time(cli), note: gain(cli), target },
    watch && { name: `${name}: watch`, value: time(watch), note: gain(watch), target: '100 ms' },
  ].filter(Boolean);
}

/** `original` is a shell command that builds the sound of the current folder, a copy of the workspace. */
export async function run({ runs, sm64: { workspace = join(REPO, 'example-project/sm64'), original } }) {
  const [plain, watched, theirs] = Array.from({ length: 3 }, () => new Sm64(workspace));
  const env = { ...process.env, VERSION: theirs.project.version };
  const make = () => timed('sh', ['-c', original], { cwd: theirs.root, env }).seconds;
  const cli = (pattern) => expecting(pattern, plain.cli('build'));
  const emptied = (decomp) => () => decomp.remove('build', '.nx');

  const cold = await race(Math.min(runs, 5), {
    cli: { prepare: emptied(plain), measure: () => cli(/built \d+ samples/) },
    original: original && { prepare: emptied(theirs), measure: make },
  });
  const idle = await race(runs, {
    cli: { measure: () => cli(/up to date/) },
    original: original && { measure: make },
  });
  const rows = [...rowsOf('Cold', cold, '4x'), ...rowsOf('No change', idle)];

  const watcher = await startWatch(watched);
  try {
    for (const [kind, name] of Object.entries(NAMES)) {
      const [source, output] = plain.subject(kind);
      if (!source) continue;
      const edited = await race(runs, {
        cli: { prepare: () => plain.edit(kind, source), measure: () => cli(/built 1 /) },
        watch: { measure: () => watcher.secondsToRebuild(kind, source, output) },
        original: original && { prepare: () => theirs.edit(kind, source), measure: make },
      });
      rows.push(...rowsOf(name, edited));
    }
    return rows;
  } finally {
    await watcher.stop();
  }
}
