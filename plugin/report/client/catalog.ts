import type { Diagnostic } from '../../support/diagnostics';
import { fitIn, type Tenant, totalSize, type Verdict } from '../fit';
import type { BankItem, FontItem, Item, Report, ReportCache, SampleItem, SequenceItem } from '../model';

export const KINDS = ['sequences', 'fonts', 'banks', 'samples'] as const;
export type Kind = (typeof KINDS)[number];

export interface Fit extends Tenant {
  home: ReportCache;
  verdict: Verdict;
  /** What most specs have for it, or the size of its pool if that is known. */
  room?: number;
  /** The numbers of the specs that are too small. */
  misses: number[];
}

export interface Flag {
  text: string;
  tone: 'bad' | 'warn' | 'quiet';
}

const byName = new Intl.Collator('en', { numeric: true }).compare;
const rowOf = ({ rows }: SequenceItem) => rows[0]?.number ?? Number.MAX_SAFE_INTEGER;

function grouped<Value>(values: Value[], keysOf: (value: Value) => string[]): Map<string, Value[]> {
  const groups = new Map<string, Value[]>();
  for (const value of values) {
    for (const key of new Set(keysOf(value))) groups.set(key, [...(groups.get(key) ?? []), value]);
  }
  return groups;
}

function fitsIn(home: ReportCache, all: Tenant[]): Fit[] {
  const { rooms, pool } = home;
  const tenants = all.filter(({ cache, kind }) => cache === home.cache && kind === (home.kind ?? kind));
  const verdict = totalSize(tenants) > (pool ?? Infinity) ? 'over' : 'fits';
  return tenants.map((tenant) => ({
    ...tenant,
    home,
    ...(rooms ? fitIn(tenant.size, rooms) : { room: pool, misses: [], verdict }),
  }));
}

/** A report with its items in the game's order, and the links between them worked out. */
export class Catalog {
  readonly sequences: SequenceItem[];
  readonly fonts: FontItem[];
  readonly banks: BankItem[];
  readonly samples: SampleItem[];
  readonly fits: Fit[];
  private readonly samplesById: Map<string, SampleItem>;
  private readonly fontsBySample: Map<string, FontItem[]>;
  private readonly banksBySample: Map<string, BankItem[]>;

  constructor(readonly report: Report) {
    this.sequences = report.sequences.toSorted((a, b) => rowOf(a) - rowOf(b));
    this.fonts = report.fonts.toSorted((a, b) => a.index - b.index);
    this.banks = report.banks.toSorted((a, b) => a.index - b.index);
    this.samples = report.samples.toSorted((a, b) => byName(a.id, b.id));
    this.samplesById = new Map(this.samples.map((sample) => [sample.id, sample]));
    this.fontsBySample = grouped(this.fonts, ({ voices }) => voices.flatMap(({ samples }) => samples));
    this.banksBySample = grouped(this.banks, ({ samples }) => samples);
    this.fits = report.memory.caches.flatMap((cache) => fitsIn(cache, report.memory.tenants));
  }

  samplesOf = (ids: string[]) => ids.flatMap((id) => this.samplesById.get(id) ?? []);
  fontsUsing = ({ id }: SampleItem) => this.fontsBySample.get(id) ?? [];
  banksHolding = ({ id }: SampleItem) => this.banksBySample.get(id) ?? [];
  isUnused = (sample: SampleItem) => this.fontsUsing(sample).length === 0;
  fitsOf = (kind: Kind, { name }: Item) => this.fits.filter((fit) => fit.kind === kind && fit.name === name);

  fontsOf({ fonts }: SequenceItem): FontItem[] {
    return fonts.flatMap((index) => this.fonts.find((font) => font.index === index) ?? []);
  }

  banksOf({ banks }: FontItem): BankItem[] {
    return banks.flatMap((id) => this.banks.find((bank) => bank.id === id) ?? []);
  }

  sequencesUsing(fonts: FontItem[]): SequenceItem[] {
    return this.sequences.filter((sequence) => fonts.some(({ index }) => sequence.fonts.includes(index)));
  }

  messagesOf(item: Item | SequenceItem): Diagnostic[] {
    const own = this.report.messages.filter(({ place }) => place?.file === item.source);
    return 'messages' in item ? [...own, ...item.messages] : own;
  }

  flagsOf(kind: Kind, item: Item): Flag[] {
    const verdicts = this.fitsOf(kind, item).map(({ verdict }) => verdict);
    const severities = this.messagesOf(item).map(({ severity }) => severity);
    const flags: Flag[] = [];
    if (severities.includes('error')) flags.push({ text: 'error', tone: 'bad' });
    if (verdicts.includes('over')) flags.push({ text: 'too big', tone: 'bad' });
    else if (verdicts.includes('tight')) flags.push({ text: 'tight', tone: 'warn' });
    if (flags.length === 0 && severities.includes('warning')) flags.push({ text: 'warning', tone: 'warn' });
    if (kind === 'samples' && this.isUnused(item as SampleItem))
      flags.push({ text: 'unused', tone: 'quiet' });
    return flags;
  }
}
