// Time and peak memory of a cold build, at the workspace's size and with ten times its samples and sequences.
import { Decomp } from './decomp.mjs';
import { CLI, median, timed } from './support.mjs';

const FACTOR = 10;
const PRINT_PEAK =
  'data:text/javascript,process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS))';

/** Adds renamed copies of every sample, bank and sequence. */
function multiply(decomp) {
  const { assetsDir, sequenceTable } = decomp.project;
  const banks = decomp.sources.filter(({ kind }) => kind === 'samplebank');
  const indices = banks.flatMap(({ path }) => [...`${decomp.read(path)}`.matchAll(/\bIndex="(\w+)"/g)]);
  let [nextBank, table] = [indices.length, `${decomp.read(sequenceTable)}\n`];

  for (let copy = 1; copy < FACTOR; copy++) {
    for (const { kind, path, name } of decomp.sources) {
      const bytes = decomp.read(path);
      if (kind === 'sample' || kind === 'blob')
        decomp.write(`${assetsDir}/samples/copy${copy}/${name}`, bytes);
      if (kind === 'samplebank') {
        const xml = `${bytes}`
          .replace(/<Pointer [^>]*>/g, '')
          .replace(/(<SampleBank[^>]*Name="\w+)/, `$1_${copy}`)
          .replace(/\bIndex="\w+"/, `Index="${nextBank++}"`)
          .replaceAll('/samples/', `/samples/copy${copy}/`);
        decomp.write(`${assetsDir}/samplebanks/copy${copy}_${name}`, xml);
      }
      if (kind === 'sequence') {
        const text = `${bytes}`.replace(/(\.(?:start|end)seq\s+\w+)/g, `$1_${copy}`);
        const [, symbol] = /\.startseq\s+(\w+)/.exec(text);
        decomp.write(path.replace(/[^/]*$/, `copy${copy}_$&`), text);
        table += `DEFINE_SEQUENCE(${symbol}, ID_${symbol}, MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)\n`;
      }
    }
  }
  decomp.write(sequenceTable, table);
  return decomp;
}

function coldBuild(decomp) {
  decomp.remove('build', '.nx');
  const { seconds, output } = timed(process.execPath, ['--import', PRINT_PEAK, CLI, 'build'], {
    cwd: decomp.root,
  });
  const megabytes = Math.max(...[...output.matchAll(/peak (\d+)/g)].map(([, kilobytes]) => kilobytes / 1024));
  return { seconds, megabytes };
}

export async function run({ workspace }) {
  const decomps = [new Decomp(workspace), multiply(new Decomp(workspace))];
  const rounds = Array.from({ length: 3 }, () => decomps.map(coldBuild));
  const [small, large] = decomps.map((_, i) => ({
    seconds: median(rounds.map((round) => round[i].seconds)),
    megabytes: Math.round(Math.max(...rounds.map((round) => round[i].megabytes))),
  }));
  return [
    {
      name: 'Ten times the size: cold n64-audio build',
      value: `${large.seconds.toFixed(1)} s`,
      note: `${(large.seconds / small.seconds).toFixed(1)}x the time`,
      target: '11x',
    },
    { name: 'Peak memory at game size', value: `${small.megabytes} MB`, target: '500 MB' },
    { name: 'Peak memory at ten times', value: `${large.megabytes} MB`, target: '1 GB' },
  ];
}
