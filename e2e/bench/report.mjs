// The time to write the report, and what the preview adds to a rebuild.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { Decomp } from './decomp.mjs';
import { CLI, median } from './support.mjs';

const time = (seconds) => (seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(2)} s`);
const reportOf = ({ project }) => `${project.buildDir}/audio-report`;
const pageOf = (decomp) => statSync(join(decomp.root, reportOf(decomp), 'index.html'));

/** Medians from a save until its objects are in place, and with a preview until its page is. */
async function watchTimes(decomp, runs, flags) {
  const child = spawn(process.execPath, [CLI, 'watch', ...flags], {
    cwd: decomp.root,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const nextLine = async () => (await lines.next()).value ?? Promise.reject(new Error('watch ended'));
  const [objects, pages] = [[], []];
  try {
    while (!(await nextLine()).startsWith('watching'));
    for (let run = 0; run < runs; run++) {
      await sleep(run === 0 ? 3000 : 500);
      const source = decomp.typical('sequence');
      const [before, start] = [pageOf(decomp).mtimeMs, performance.now()];
      const elapsed = () => (performance.now() - start) / 1000;
      decomp.edit('sequence', source);
      await nextLine();
      objects.push(elapsed());
      while (flags.length > 0 && pageOf(decomp).mtimeMs === before) {
        if (elapsed() > 60) throw new Error('the page was not written again');
        await sleep(5);
      }
      pages.push(elapsed());
    }
  } finally {
    if (child.kill('SIGINT')) await once(child, 'exit');
  }
  return { object: median(objects), page: median(pages) };
}

export async function run({ workspace, runs }) {
  const decomp = new Decomp(workspace);
  decomp.cli('build');
  const row = (name, count, prepare) => {
    const seconds = Array.from({ length: count }, () => (prepare(), decomp.cli('report').seconds));
    return { name: `n64-audio report: ${name}`, value: time(median(seconds)) };
  };
  const rows = [
    row('the first, after a build', Math.min(runs, 3), () => decomp.remove(reportOf(decomp))),
    row('no change', runs, () => {}),
    row('one sequence', runs, () => decomp.edit('sequence')),
    row('one sample', runs, () => decomp.edit('sample')),
    { name: 'index.html', value: `${Math.round(pageOf(decomp).size / 1024)} KiB` },
  ];
  const preview = await watchTimes(decomp, runs, ['--preview', '--port', '0']);
  const plain = await watchTimes(decomp, runs, []);
  return [
    ...rows,
    {
      name: 'watch --preview: save to object',
      value: time(preview.object),
      note: `${time(plain.object)} without it`,
    },
    { name: 'watch --preview: save to page', value: time(preview.page) },
  ];
}
