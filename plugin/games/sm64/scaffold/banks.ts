/* The files of `sound/sound_banks`. */
import { readCompressed } from '../../../audio/samples/compressed';
import { isAiff, parseAiff } from '../../../audio/samples/formats/aiff-chunks';
import type { CompressedSample } from '../../../audio/samples/model';
import type { Word } from '../../../config/options/declare';
import { sampleSettings } from '../../../config/rules';
import { didYouMean, Fault, Log } from '../../../support/diagnostics';
import { fontByName, wholeNumber } from '../../naming';
import { type Decomp, Stop } from '../../scaffolding/decomp';
import { checkIdentifier } from '../../scaffolding/names';
import { type EnvelopeStop, OUTPUT_RATE } from '../banks/format';
import type { Bank } from '../banks/model';
import { readBank } from '../banks/read';
import { bankSize } from '../banks/serialize';
import { samplesOf } from '../banks/uses';
import { readEngine } from '../budgets/engine';
import { buildSample, SDK_MANNER } from '../samples/build';
import { builtSamples, type SampleLookup } from '../samples/built';
import { machineOf } from '../tables/machine';
import { listFolders, recordingsIn } from './samples';
import { customName } from './song-slot';

export interface BankSource {
  /** Its file's name without the extension, as `sequences.json` gives it. */
  name: string;
  path: string;
  /** Its number in the game. */
  index: number;
}

/** What takes the room of a sample in a bank, where its sound is of no interest. */
export function standIn(loops: boolean): CompressedSample {
  const { predictors } = SDK_MANNER;
  return {
    rate: OUTPUT_RATE,
    frames: new Uint8Array(),
    frameSize: 9,
    book: { order: 2, predictors, coefficients: new Int16Array(16 * predictors) },
    loop: loops ? { start: 0, end: 1, count: 1, state: new Int16Array(16) } : undefined,
  };
}

const banksDir = ({ project }: Decomp) => `${project.assetsDir}/sound_banks`;
const withoutNumber = (name: string) => name.replace(/^[\dA-F]+_/i, '');

export function listBanks(decomp: Decomp): BankSource[] {
  const files = decomp.reader.list(banksDir(decomp)).filter((file) => /^[^.].*\.json$/.test(file));
  return files.map((file, index) => ({
    name: file.slice(0, -'.json'.length),
    path: `${banksDir(decomp)}/${file}`,
    index,
  }));
}

/** By its file's name, by either part of that, by the name that a generator was given, or by its index. */
export function findBank(decomp: Decomp, wanted: Word): BankSource {
  const banks = listBanks(decomp);
  const text = String(wanted);
  const found =
    fontByName(wanted, banks) ??
    banks.find(({ name }) => withoutNumber(name) === text) ??
    banks.find(({ name }) => withoutNumber(name) === customName(text)) ??
    banks.find(({ index }) => index === wholeNumber(wanted));
  if (found) return found;
  const hint =
    didYouMean(
      text,
      banks.map(({ name }) => name),
    ) ?? '"nx g nx-n64-audio:soundfont NAME" makes one';
  throw new Fault('name-unknown', `${banksDir(decomp)} has no bank "${text}"`, undefined, { hint });
}

/** Where a new bank goes. Its number is above all others', so that theirs stay. */
export function newBank(decomp: Decomp, wanted: string): BankSource {
  checkIdentifier(wanted);
  const banks = listBanks(decomp);
  const namesake = banks.find(({ name }) => withoutNumber(name).toLowerCase() === customName(wanted));
  if (namesake)
    throw new Fault('name-taken', `there is a bank ${namesake.name} already`, { file: namesake.path });
  const numbers = banks.map(
    ({ name }) => parseInt(/^[\dA-F]{2}(?![A-Za-z\d])/.exec(name)?.[0] ?? '0', 16) + 1,
  );
  const number = Math.max(banks.length, ...numbers);
  const name = `${number.toString(16).toUpperCase().padStart(2, '0')}_${customName(wanted)}`;
  const index = banks.filter((bank) => `${bank.name}.json` < `${name}.json`).length;
  return { name, path: `${banksDir(decomp)}/${name}.json`, index };
}

/** What is wrong with files that the generator did not write is the build's to say, unless it is an error. */
function orStop<T>(decomp: Decomp, log: Log, value: T | undefined): T {
  if (value !== undefined) return value;
  for (const item of log.items) if (item.severity === 'error') decomp.log.add(item);
  throw new Stop();
}

/** Encodes a stored recording as the build will, but always with the quick encoder. */
export async function tryRecording(decomp: Decomp, path: string, isNew: boolean): Promise<CompressedSample> {
  const rules = sampleSettings(decomp.project.samples)(path.split('/').slice(-2).join('/'));
  const log = new Log();
  const bytes = orStop(
    decomp,
    log,
    await buildSample(decomp.read(path), { ...rules, encoder: 'original' }, log),
  );
  if (isNew) for (const item of log.items) decomp.log.add(item);
  return readCompressed({ path, bytes });
}

/** Reading the engine's C takes a while, and a generator reads every bank. */
const stops = new WeakMap<Decomp, EnvelopeStop>();

function envelopeStopOf(decomp: Decomp): EnvelopeStop {
  const stop = stops.get(decomp) ?? readEngine(decomp.project, decomp.reader, new Log()).envelopeStop;
  stops.set(decomp, stop);
  return stop;
}

function readWith(decomp: Decomp, { path }: BankSource, sampleOf: SampleLookup, log: Log) {
  const { project } = decomp;
  const namesIn = (folder?: string) =>
    folder === undefined ? listFolders(decomp) : [...recordingsIn(decomp, folder).keys()];
  const context = { defines: project.tableDefines, envelopeStop: envelopeStopOf(decomp), namesIn, sampleOf };
  const bank = readBank(decomp.read(path), context, log);
  return bank && { bank, size: bankSize(bank, sampleOf, machineOf(project)) };
}

/** Whether a recording loops, as far as its AIFF or the last build tells. If neither does, it is taken to. */
function loops(decomp: Decomp, path: string | undefined, built: () => CompressedSample | undefined): boolean {
  const file = path?.endsWith('.aiff') ? decomp.reader.read(path) : undefined;
  const found = new Log().attempt(() => {
    if (file && isAiff(file.bytes)) return parseAiff(file).chunks.some(({ id }) => id === 'MARK');
    const sample = built();
    return sample && sample.loop !== undefined;
  });
  return found ?? true;
}

/** A bank's size, or 0 if it cannot be read. It encodes nothing, so it may err a little on the large side. */
export function estimateSize(decomp: Decomp, source: BankSource): number {
  const built = builtSamples(decomp.reader, decomp.project.outputDir);
  const known = new Map<string, CompressedSample>();
  let files: Map<string, string> | undefined;
  const sampleOf: SampleLookup = (folder, name) => {
    files ??= recordingsIn(decomp, folder);
    if (!known.has(name)) known.set(name, standIn(loops(decomp, files.get(name), () => built(folder, name))));
    return known.get(name);
  };
  return readWith(decomp, source, sampleOf, new Log())?.size ?? 0;
}

export interface LoadOptions {
  /** The samples whose warnings are passed on. */
  added?: string[];
  /** Stands for each sample, so that none is encoded. */
  substitute?: CompressedSample;
}

/** Builds a bank in memory, which proves that it builds. */
export async function loadBank(
  decomp: Decomp,
  source: BankSource,
  { added = [], substitute }: LoadOptions = {},
): Promise<{ bank: Bank; size: number }> {
  const read = (sampleOf: SampleLookup) => {
    const log = new Log();
    return orStop(decomp, log, readWith(decomp, source, sampleOf, log));
  };
  // The first reading tells which samples the second needs.
  let files: Map<string, string> | undefined;
  const outline = read((folder, name) =>
    (files ??= recordingsIn(decomp, folder)).has(name) ? (substitute ?? standIn(false)) : undefined,
  );
  if (substitute) return outline;
  const built = new Map<string, CompressedSample>();
  for (const name of samplesOf(outline.bank))
    built.set(name, await tryRecording(decomp, files?.get(name) ?? name, added.includes(name)));
  return read((_, name) => built.get(name));
}

export async function readBankOf(decomp: Decomp, source: BankSource): Promise<Bank> {
  return (await loadBank(decomp, source)).bank;
}
