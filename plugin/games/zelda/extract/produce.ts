import { posix } from 'node:path';
import { setImmediate as pause } from 'node:timers/promises';
import type { Project } from '../../../config/project';
import { GAMES } from '../rom/games';
import type { Plan, PlannedSequence } from '../rom/plan';
import type { CheckedFont, CheckedXml } from '../rom/self-check';
import { fontNames } from '../sequences/font-names';
import { type JobResult, putBeforeSamples, type SampleJob, type SequenceJob } from './jobs';
import type { ExtractedFiles, ExtractionOrder } from '../../extractor';
import type { Log } from '../../../support/diagnostics';
import { type Doubt, warnOfDoubts } from '../../../audio/asm/disassemble/listing';
import { asZelda } from '../name';

/** Bytes of a ROM that one thread gets through in a millisecond, roughly. */
const BYTES_PER_MS = { sample: 4000, sequence: 400 };

export interface Order extends ExtractionOrder {
  log: Log;
  project: Project;
  /** `extracted/VERSION/assets/audio` */
  folder: string;
  plan: Plan;
  /** The ids in the repo's sequence table. */
  sequenceNames?: string[];
}

/** Makes every source of a plan in memory, and checks that each builds back. */
export async function produce(order: Order): Promise<ExtractedFiles> {
  const { plan, folder } = order;
  const product: ExtractedFiles = { files: new Map(), kept: new Set(), mismatches: new Map() };
  const total = plan.files.length + plan.banks.length + plan.fonts.length + plan.sequences.length;
  const doubtsByPath = new Map<string, Doubt[]>();
  const finish = (path: string, { content, mismatch, doubts }: JobResult) => {
    if (doubts) doubtsByPath.set(path, doubts);
    product.files.set(path, content ?? (order.existing(path) as Uint8Array));
    if (!content) product.kept.add(path);
    if (mismatch) product.mismatches.set(path, mismatch);
    order.onProgress(product.files.size, total);
  };
  function run<Item extends { path: string; size: number }>(
    items: Item[],
    estimate: number,
    jobOf: (item: Item) => Omit<SampleJob, 'path'> | Omit<SequenceJob, 'path'>,
  ) {
    items.sort((a, b) => b.size - a.size);
    return order.runJobs({
      count: items.length,
      estimate,
      input: (i) => ({
        ...jobOf(items[i]),
        path: `${folder}/${items[i].path}`,
        existing: order.existing(items[i].path),
      }),
      done: (i, result: JobResult) => finish(items[i].path, result),
    });
  }

  const samples = plan.files.flatMap(({ path, content }) => {
    if ('frames' in content) return { path, sample: content, size: content.frames.length };
    finish(path, { content });
    return [];
  });
  const sequences = plan.sequences.map((sequence) => ({ ...sequence, size: sequence.entry.data.length }));
  const sizeOf = (items: { size: number }[]) => items.reduce((sum, { size }) => sum + size, 0);
  const sampleMs = sizeOf(samples) / BYTES_PER_MS.sample;
  const sequenceMs = sizeOf(sequences) / BYTES_PER_MS.sequence;

  // Much of the time goes on compiling our own code, on each thread that runs it. So this thread does the
  // text while workers do the samples, and each kind gets more help only if it would finish last.
  const text = pause().then(async () => {
    const fonts = await produceXml(order, finish);
    await run(sequences, Math.max(0, sequenceMs - sampleMs), (sequence) => ({
      ...sequenceJob(sequence, fonts, order),
      project: order.project,
    }));
  });
  putBeforeSamples(text);
  // A view would take the whole ROM along to another thread, so each job gets a copy of its own bytes.
  const sound = run(samples, sampleMs, ({ sample }) => ({
    sample: { ...sample, frames: new Uint8Array(sample.frames) },
  }));
  await Promise.all([text, sound]);
  for (const { path } of plan.sequences)
    warnOfDoubts(doubtsByPath.get(path) ?? [], `${folder}/${path}`, order.log);
  return product;
}

/** This runs beside the samples, and pauses often so that their threads get more work. */
async function produceXml(
  order: Order,
  finish: (path: string, result: JobResult) => void,
): Promise<CheckedFont[]> {
  const { XmlCheck } = require('../rom/self-check') as typeof import('../rom/self-check');
  const check = new XmlCheck(order.plan, order.project, order.folder);
  async function settle<Checked extends CheckedXml>(path: string, checked: Checked) {
    const existing = order.existing(path);
    const stays = existing && Buffer.compare(existing, checked.xml) !== 0 && checked.isSame(existing);
    finish(path, { content: stays ? undefined : checked.xml, mismatch: checked.mismatch });
    await pause();
    return checked;
  }
  for (const bank of order.plan.banks) await settle(bank.path, check.bank(bank));
  const fonts: CheckedFont[] = [];
  for (const font of order.plan.fonts) fonts.push(await settle(font.path, check.font(font)));
  return fonts;
}

function sequenceJob(
  { entry, names }: PlannedSequence,
  checked: CheckedFont[],
  { project, plan, sequenceNames }: Order,
) {
  const { game, extract } = asZelda(project);
  const headers: Record<string, string> = {};
  const fonts = entry.fonts.map((index) => {
    const name = `${posix.basename(plan.fonts[index].path, '.xml')}.h`;
    const { header, facts } = checked[index];
    // A font that does not build is reported for itself. Its sequences only have to note that they use it.
    headers[name] = header ?? `.pushsection .note.fonts, "", @note\n.byte ${index}\n.popsection\n`;
    return facts ? fontNames(name, facts) : { header: name, instruments: [], drums: [], effects: [] };
  });
  const tables = (extract.sequenceTables ?? GAMES[game].sequenceTables)
    .filter((table) => table.sequence === entry.index)
    .map((table) => ({ addend: 0, ...table }));
  const options = { game, name: names.name, fonts, tables, sequenceNames };
  return { data: new Uint8Array(entry.data.file.bytes), fonts: entry.fonts, options, headers };
}
