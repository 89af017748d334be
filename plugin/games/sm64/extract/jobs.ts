import { readCompressed, writeCompressed } from '../../../audio/samples/compressed';
import { toEditableSound } from '../../../audio/samples/editable';
import { writeAiff } from '../../../audio/samples/formats/aiff-write';
import type { CompressedSample } from '../../../audio/samples/model';
import { Log, type SourceFile } from '../../../support/diagnostics';
import { firstDifference, type Mismatch, notBuilt } from '../../mismatch';
import { OUTPUT_RATE } from '../banks/format';
import type { RomSample } from '../rom/bank-reader';
import { buildSample } from '../samples/build';

export interface SampleJob extends RomSample {
  /** From the decomp's root. */
  path: string;
  /** The file that is there already. */
  existing?: Uint8Array;
}

export interface JobResult {
  /** Absent when the existing file builds into the same, and so stays. */
  content?: Uint8Array;
  mismatch?: Mismatch;
}

/** Laid out as the decomp's own extractor writes it, because the file's size reaches the built AIFC. */
function toAiff(sample: CompressedSample): Uint8Array {
  const sound = toEditableSound({ ...sample, baseNote: 0 });
  return writeAiff(sound, 'AIFF', sound.loop !== undefined);
}

async function check(file: SourceFile, { sample, hasOneTuning }: RomSample): Promise<Mismatch | undefined> {
  const log = new Log();
  const bytes = await buildSample(file, {}, log);
  const built = bytes && log.attempt(() => readCompressed({ ...file, bytes }));
  if (!built) return notBuilt(log);
  const describe = ({ book, loop, rate }: CompressedSample) =>
    writeCompressed({
      book,
      loop,
      rate: hasOneTuning ? Math.fround(rate / OUTPUT_RATE) : 1,
      frameSize: 9,
      frames: new Uint8Array(),
    });
  const sameRest = Buffer.compare(describe(built), describe(sample)) === 0;
  return (
    firstDifference(built.frames, sample.frames) ??
    (sameRest ? undefined : { reason: 'its codebook, loop or rate differs' })
  );
}

/** Makes one AIFF and builds it again, on whichever thread. */
export async function runJob(job: SampleJob): Promise<JobResult> {
  const { path, existing } = job;
  if (existing && !(await check({ path, bytes: existing }, job))) return {};
  const content = toAiff(job.sample);
  return { content, mismatch: await check({ path, bytes: content }, job) };
}
