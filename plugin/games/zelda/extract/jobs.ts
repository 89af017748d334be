import type { Project } from '../../../config/project';
import {
  type FileReader,
  Log,
  normalizePath,
  type SourceFile,
  sourceFile,
} from '../../../support/diagnostics';
import { firstDifference, type Mismatch, notBuilt } from '../../mismatch';
import type { CompressedSample } from '../../../audio/samples/model';
import type { DisassembleOptions } from '../sequences/disassemble/disassemble';
import type { Doubt } from '../../../audio/asm/disassemble/listing';
import { asZelda } from '../name';

interface Job {
  /** From the decomp's root. */
  path: string;
  /** A file of unknown origin that is already there. */
  existing?: Uint8Array;
}

export interface SampleJob extends Job {
  sample: CompressedSample;
}

export interface SequenceJob extends Job {
  data: Uint8Array;
  fonts: number[];
  options: DisassembleOptions;
  /** The text of each font's header, by its name. */
  headers: Record<string, string>;
  project: Project;
}

export interface JobResult {
  /** Absent when the existing file builds into the same, and so stays. */
  content?: Uint8Array;
  mismatch?: Mismatch;
  doubts?: Doubt[];
}

let precedence: Promise<unknown> | undefined;

/** Makes this thread's samples wait for other work. Workers have none, and go on. */
export function putBeforeSamples(work: Promise<unknown>): void {
  precedence = Promise.allSettled([work]);
}

/** Makes one source and builds it again, on whichever thread. */
export async function runJob(job: SampleJob | SequenceJob, disk: FileReader): Promise<JobResult> {
  if ('sample' in job) await precedence;
  const { make, check } = 'sample' in job ? sampleWork(job) : sequenceWork(job, disk);
  if (job.existing && !(await check({ path: job.path, bytes: job.existing }))) return {};
  const made = make();
  return { ...made, mismatch: await check({ path: job.path, bytes: made.content }) };
}

function sampleWork({ sample }: SampleJob) {
  const { buildSample } =
    require('../../../audio/samples/build-sample') as typeof import('../../../audio/samples/build-sample');
  const { readCompressed, writeCompressed } =
    require('../../../audio/samples/compressed') as typeof import('../../../audio/samples/compressed');
  const { toEditableWav } =
    require('../../../audio/samples/editable') as typeof import('../../../audio/samples/editable');
  const describe = (sound: CompressedSample) =>
    writeCompressed({ ...sound, frames: new Uint8Array(), length: undefined, zone: undefined });
  return {
    make: () => ({ content: toEditableWav(sample) }),
    async check(file: SourceFile): Promise<Mismatch | undefined> {
      const log = new Log();
      const bytes = await buildSample(file, {}, log);
      const built = bytes && log.attempt(() => readCompressed({ ...file, bytes }));
      if (!built) return notBuilt(log);
      const sameRest = Buffer.compare(describe(built), describe(sample)) === 0;
      return (
        firstDifference(built.frames, sample.frames) ??
        (sameRest ? undefined : { reason: 'its codebook, loop or pitch differs' })
      );
    },
  };
}

/** The assembler keeps what it parsed from a file for as long as it is given the same object. */
const headersByReader = new WeakMap<FileReader, Map<string, SourceFile>>();

function readerFor({ project, headers }: SequenceJob, disk: FileReader): FileReader {
  const known = headersByReader.get(disk) ?? new Map<string, SourceFile>();
  headersByReader.set(disk, known);
  const outputs = `${project.outputDir}/`;
  for (const [name, text] of Object.entries(headers)) {
    const path = `${outputs}soundfonts/${name}`;
    if (!known.has(path)) known.set(path, sourceFile(path, text));
  }
  const read = (path: string) => (path.startsWith(outputs) ? known.get(path) : disk.read(path));
  return { read: (path) => read(normalizePath(path)), list: disk.list };
}

function sequenceWork(job: SequenceJob, disk: FileReader) {
  const { assembleSequence } = require('../sequences/assemble') as typeof import('../sequences/assemble');
  const { disassembleWithDoubts } =
    require('../sequences/disassemble/disassemble') as typeof import('../sequences/disassemble/disassemble');
  return {
    make() {
      const { text, doubts } = disassembleWithDoubts(job.data, job.options);
      return { content: Buffer.from(text), doubts };
    },
    check(file: SourceFile): Mismatch | undefined {
      const log = new Log();
      const built = assembleSequence(file, { ...asZelda(job.project), reader: readerFor(job, disk) }, log);
      if (!built) return notBuilt(log);
      const { name, fonts } = built.facts;
      if (name !== job.options.name) return { reason: `it is named ${name}` };
      if (fonts.join() !== job.fonts.join())
        return { reason: `it has the soundfonts [${fonts}], not [${job.fonts}]` };
      return firstDifference(built.data, job.data);
    },
  };
}
