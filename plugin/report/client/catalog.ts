import type { Diagnostic } from '../../support/diagnostics';
import { roomsOf, type Tenant, totalSize, usualOf } from '../../games/zelda/budgets/fit';
import type { BankItem, FontItem, Item, Report, SampleItem, SequenceItem } from '../model';

export const KINDS = ['sequences', 'fonts', 'banks', 'samples'] as const;
export type Kind = (typeof KINDS)[number];

/** `tight` is too big for most scenes, and `over` for all. */
export type Verdict = 'fits' | 'tight' | 'over';

export interface Fit extends Tenant {
  verdict: Verdict;
  /** What most specs have for it, or the permanent pool if that is known. */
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
    this.fits = report.memory.tenants.map((tenant) => this.fitOf(tenant));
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

  private fitOf(tenant: Tenant): Fit {
    const { specs, pool, tenants } = this.report.memory;
    if (tenant.cache === 'permanent') {
      const total = totalSize(tenants.filter(({ cache }) => cache === 'permanent'));
      return { ...tenant, room: pool, misses: [], verdict: total > (pool ?? Infinity) ? 'over' : 'fits' };
    }
    const rooms = roomsOf(specs, tenant);
    const room = usualOf(rooms);
    const misses = rooms.flatMap((each, spec) => (tenant.size > each ? [spec] : []));
    const verdict = misses.length === rooms.length ? 'over' : tenant.size > room ? 'tight' : 'fits';
    return { ...tenant, room, misses, verdict };
  }
}
