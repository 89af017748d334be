import { Fault, hex, type Log } from '../../../support/diagnostics';
import type { ExtractedFiles, Extraction, ExtractionOrder, RomRequest } from '../../extractor';
import type { Mismatch } from '../../mismatch';
import type { AssetList } from '../rom/asset-list';
import { readSamples, type RomSample } from '../rom/bank-reader';
import type { Rom } from '../rom/open-rom';
import { readBankTables, readSequenceRows } from '../rom/tables';
import type { JobResult, SampleJob } from './jobs';
import { wantedRows } from './wanted';

/** Bytes of a ROM that one thread gets through in a millisecond, roughly. */
const BYTES_PER_MS = 4000;
const PADDING = 16;

interface Song {
  path: string;
  bytes: Uint8Array;
  mismatch?: Mismatch;
}

/** A song is the bytes at its listed place. It builds back if the ROM's own table has it there, under its number. */
function songsOf(rom: Rom, list: AssetList): Song[] {
  const rows = list.songs.length > 0 ? readSequenceRows(rom.sound()) : [];
  return list.songs.map(({ path, offset, size, place }) => {
    const bytes = rom.file.bytes.subarray(offset, offset + size);
    const number = parseInt(path.slice(path.lastIndexOf('/') + 1), 16);
    const row = rows.at(number);
    const start = row?.data.place(0).offset;
    if (!row || start !== offset) {
      const found = start === undefined ? 'has no such sequence' : `has it at ${hex(start)}`;
      const message = `this song is listed at ${hex(offset)}, but the table in ${rom.file.path} ${found}`;
      throw new Fault('rom-wrong-version', message, place);
    }
    const fits = Math.ceil(size / PADDING) * PADDING === row.size;
    const reason = `assets.json gives it ${hex(size)} bytes, and the ROM's table ${hex(row.size)}`;
    return { path, bytes, mismatch: fits ? undefined : { reason } };
  });
}

function samplesOf(rom: Rom, list: AssetList): (RomSample & { path: string })[] {
  const found = readSamples(readBankTables(rom.banks));
  // One sample more or less would give each later one the name of another.
  const listed = new Set(rom.list.samples.map(({ index }) => index));
  if (listed.size !== found.length || rom.list.samples.some(({ index }) => index >= found.length)) {
    const message = `the ROM holds ${found.length} samples, and assets.json names ${listed.size}, up to number ${Math.max(-1, ...listed)}`;
    throw new Fault('names-count', message, { file: rom.file.path });
  }
  return list.samples.map(({ path, index }) => ({ path, ...found[index] }));
}

async function produce(
  folder: string,
  samples: ReturnType<typeof samplesOf>,
  songs: Song[],
  order: ExtractionOrder,
): Promise<ExtractedFiles> {
  const made: ExtractedFiles = { files: new Map(), kept: new Set(), mismatches: new Map() };
  const finish = (path: string, { content, mismatch }: JobResult) => {
    made.files.set(path, content ?? (order.existing(path) as Uint8Array));
    if (!content) made.kept.add(path);
    if (mismatch) made.mismatches.set(path, mismatch);
    order.onProgress(made.files.size, samples.length + songs.length);
  };
  for (const { path, bytes, mismatch } of songs) finish(path, { content: bytes, mismatch });
  await order.runJobs<SampleJob, JobResult>({
    count: samples.length,
    estimate: samples.reduce((sum, { sample }) => sum + sample.frames.length, 0) / BYTES_PER_MS,
    input(i) {
      const { path, sample, hasOneTuning } = samples[i];
      // A view would take the whole ROM along to another thread.
      const own = { ...sample, frames: new Uint8Array(sample.frames) };
      return { path: `${folder}/${path}`, sample: own, hasOneTuning, existing: order.existing(path) };
    },
    done: (i, result) => finish(samples[i].path, result),
  });
  return made;
}

export function planExtraction(rom: Rom, request: RomRequest, log: Log): Extraction | undefined {
  if (log.failed) return undefined;
  const list = wantedRows(rom.list, request, request.unattended);
  const [samples, songs] = [samplesOf(rom, list), songsOf(rom, list)];
  const folder = request.project.extractedDir;
  return {
    folder,
    amongSources: true,
    counts: { sample: samples.length, sequence: songs.length },
    produce: (order) => produce(folder, samples, songs, order),
    mismatches: ({ mismatches }) =>
      [...mismatches].map(([path, { reason, related }]) => ({
        message: `this does not build back to what the ROM holds: ${reason}`,
        place: { file: `${folder}/${path}` },
        related,
      })),
    nameFiles: () => new Map(),
  };
}
