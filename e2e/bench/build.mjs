// Cold builds and small rebuilds, under Nx and without it, beside a trivial Nx task and the original.
import { Decomp, EDIT_KINDS, Folder } from './decomp.mjs';
import { expecting, race, startWatch, time } from './race.mjs';
import { timed } from './support.mjs';

/** A workspace whose one task runs an executor that does nothing: what Nx costs by itself. */
function trivialWorkspace() {
  const folder = new Folder().installNx([]);
  const json = (path, value) => folder.write(path, JSON.stringify(value));
  json('node_modules/trivial/package.json', { name: 'trivial', executors: './executors.json' });
  json('node_modules/trivial/executors.json', {
    executors: { run: { implementation: './run.js', schema: './schema.json' } },
  });
  json('node_modules/trivial/schema.json', { type: 'object', properties: {} });
  folder.write('node_modules/trivial/run.js', 'exports.default = async () => ({ success: true });');
  json('one/project.json', {
    name: 'one',
    targets: { build: { executor: 'trivial:run', cache: true, outputs: [] } },
  });
  return folder;
}

function rowsOf(name, { nx, cli, watch, floor, original }, targets) {
  const gain = (seconds) => original && `${(original / seconds).toFixed(1)}x the original's speed`;
  const overNx = floor && `${(nx / floor).toFixed(2)}x a trivial task's ${time(floor)}`;
  return [
    original && { name: `${name}: the original`, value: time(original) },
    { name: `${name}: nx build audio`, value: time(nx), note: overNx ?? gain(nx), target: targets.nx },
    { name: `${name}: n64-audio build`, value: time(cli), note: gain(cli), target: targets.cli },
    watch && { name: `${name}: watch`, value: time(watch), note: gain(watch), target: '10x; aim 50 ms' },
  ].filter(Boolean);
}

/** `original` is a shell command that builds the audio of the current folder, a copy of the workspace. */
export async function run({ workspace, original, runs }) {
  const [underNx, plain, watched, theirs] = Array.from({ length: 4 }, () => new Decomp(workspace));
  underNx.installNx(['nx-n64-audio']);
  const trivial = trivialWorkspace();
  const env = { ...process.env, VERSION: theirs.project.version };
  const make = () => timed('sh', ['-c', original], { cwd: theirs.root, env }).seconds;
  const nx = (pattern) => expecting(pattern, underNx.nx('build', 'audio'));
  const cli = (pattern) => expecting(pattern, plain.cli('build'));
  const floor = (pattern) => expecting(pattern, trivial.nx('build', 'one'));

  const watcher = await startWatch(watched);
  try {
    nx(/built/);
    floor(/Success/);
    if (original) make();

    const emptied = (decomp) => () => decomp.remove('build', '.nx/n64-audio');
    const cold = await race(Math.min(runs, 5), {
      nx: { prepare: emptied(underNx), measure: () => nx(/built \d+ samples/) },
      cli: { prepare: emptied(plain), measure: () => cli(/built \d+ samples/) },
      original: original && { prepare: emptied(theirs), measure: make },
    });
    const rows = rowsOf('Cold', cold, { nx: '6x; aim 10x' });

    const idle = await race(runs, {
      nx: { measure: () => nx(/up to date/) },
      floor: { measure: () => floor(/1\/1 hit/) },
      cli: { measure: () => cli(/up to date/) },
      original: original && { measure: make },
    });
    rows.push(...rowsOf('No change', idle, { nx: '1.35x', cli: '3x' }));

    for (const kind of EDIT_KINDS) {
      const built = new RegExp(`built 1 ${kind}`);
      const edited = await race(runs, {
        nx: { prepare: () => underNx.edit(kind), measure: () => nx(built) },
        floor: {
          prepare: () => trivial.write('one/input', String(Math.random())),
          measure: () => floor(/0\/1 hit/),
        },
        cli: { prepare: () => plain.edit(kind), measure: () => cli(built) },
        watch: { measure: () => watcher.secondsToRebuild(kind) },
        original: original && { prepare: () => theirs.edit(kind), measure: make },
      });
      rows.push(...rowsOf(`One ${kind}`, edited, { nx: '1.5x', cli: '3x' }));
    }
    return rows;
  } finally {
    await watcher.stop();
    for (const folder of [underNx, trivial]) folder.nx('daemon', '--stop');
  }
}
