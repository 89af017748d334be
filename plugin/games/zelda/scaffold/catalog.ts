import { Log, type SourceFile } from '../../../support/diagnostics';
import type { Samplebank } from '../banks/model';
import { readSamplebank } from '../banks/read';
import type { Soundfont } from '../fonts/model';
import { readSoundfont } from '../fonts/read';
import { type Decomp, required } from '../../scaffolding/decomp';
import { listSources, type Source } from './sources';

export interface BankSource extends Source {
  bank: Samplebank;
}

export interface FontSource extends Source {
  /** What a sequence includes. */
  header: string;
  font: Soundfont;
}

/** For work on what the project already has: its errors stop the generator, and its warnings are the build's. */
export function stopOnErrors<T>(decomp: Decomp, log: Log, result: T | undefined): T {
  for (const item of log.items) if (item.severity === 'error') decomp.log.add(item);
  return required(log.failed ? undefined : result);
}

export function errorsOnly<T>(decomp: Decomp, read: (log: Log) => T | undefined): T {
  const log = new Log();
  const result = log.attempt(() => read(log));
  return stopOnErrors(decomp, log, result);
}

function readXml<T>(
  decomp: Decomp,
  { path }: Source,
  read: (file: SourceFile, log: Log) => T | undefined,
): T {
  return errorsOnly(decomp, (log) => read(decomp.read(path), log));
}

export function readBank(decomp: Decomp, source: Source): BankSource {
  return { ...source, bank: readXml(decomp, source, readSamplebank).bank };
}

export function readFont(decomp: Decomp, source: Source): FontSource {
  const header = source.relative.replace(/\.xml$/i, '.h');
  return { ...source, header, font: readXml(decomp, source, readSoundfont).font };
}

/** In the order of their indices. */
export function listBanks(decomp: Decomp): BankSource[] {
  const banks = listSources(decomp, 'samplebanks', /\.xml$/i).map((source) => readBank(decomp, source));
  return banks.sort((a, b) => a.bank.index - b.bank.index);
}

/** In the order of their indices. */
export function listFonts(decomp: Decomp): FontSource[] {
  const fonts = listSources(decomp, 'soundfonts', /\.xml$/i).map((source) => readFont(decomp, source));
  return fonts.sort((a, b) => a.font.index - b.font.index);
}
