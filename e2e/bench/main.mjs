// `npm run bench`: prints a table for each topic. docs/performance.md explains the options and the method.
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { generateWorkspace } from './generate.mjs';
import { scratchFolder } from './support.mjs';

const TOPICS = [
  'build',
  'scale',
  'codec',
  'sequences',
  'extract',
  'render',
  'report',
  'song',
  'stream',
  'sm64',
];
const text = { type: 'string' };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    workspace: text,
    runs: text,
    checkout: text,
    original: text,
    'original-extract': text,
    'original-sampleconv': text,
    'workspace-sm64': text,
    'original-sm64': text,
  },
});
const unknown = positionals.find((topic) => !TOPICS.includes(topic));
if (unknown) throw new Error(`unknown topic "${unknown}"; the topics are ${TOPICS.join(', ')}`);

const workspace = values.workspace ? resolve(process.env.INIT_CWD ?? '.', values.workspace) : scratchFolder();
if (!values.workspace) generateWorkspace(workspace);
const options = {
  workspace,
  runs: Number(values.runs ?? 9),
  checkout: values.checkout,
  original: values.original,
  originalExtract: values['original-extract'],
  sampleconv: values['original-sampleconv'],
  sm64: {
    workspace: values['workspace-sm64'] && resolve(process.env.INIT_CWD ?? '.', values['workspace-sm64']),
    original: values['original-sm64'],
  },
};

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const topic of positionals.length > 0 ? positionals : TOPICS) {
  const rows = await (await import(`./${topic}.mjs`)).run(options);
  console.log(`\n## ${topic}\n\n| Case | Measured | Compared | Target |\n| --- | --- | --- | --- |`);
  for (const { name, value, note, target } of rows)
    console.log(`| ${name} | ${value} | ${note ?? ''} | ${target ?? ''} |`);
}
