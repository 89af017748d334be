import type { Project } from '../../../config/project';
import type { Place } from '../../../support/diagnostics';
import type { SequenceFacts } from '../sequences/assemble';
import type { SequenceEntry } from '../sequences/table';
import type { FontFacts } from '../fonts/facts';
import type { Cache, Tenant } from './fit';
import { type AudioSpec, type EngineMemory, retailSpecs } from './specs';

export interface MemoryFacts {
  fonts: readonly { facts: FontFacts }[];
  sequences: readonly { facts: SequenceFacts }[];
  entries: readonly SequenceEntry[];
  memory: EngineMemory;
}

export interface PlacedTenant extends Tenant {
  place: Place;
  /** For a sequence, the row of the table that gives its cache policy. */
  row?: Place;
}

export interface Memory {
  specs: AudioSpec[];
  tenants: PlacedTenant[];
  /** The size of the permanent pool, if it is known. */
  pool?: number;
}

/** In the order of the engine's enum, since a table may give the number. */
const POLICIES: [string, Cache][] = [
  ['CACHE_LOAD_PERMANENT', 'permanent'],
  ['CACHE_LOAD_PERSISTENT', 'persistent'],
  ['CACHE_LOAD_TEMPORARY', 'temporary'],
  ['CACHE_LOAD_EITHER', 'either'],
  ['CACHE_LOAD_EITHER_NOSYNC', 'either'],
];

const cacheOf = (policy: string) =>
  POLICIES.find(([name], number) => policy === name || policy === String(number))?.[1];

/** The engine asks for memory in multiples of 16 bytes. */
const loadedSize = (size: number) => Math.ceil(size / 16) * 16;

/** The name of the sequence that a row plays. The engine follows one pointer and no more. */
export function sequenceNameOf(entry: SequenceEntry, entries: readonly SequenceEntry[]): string | undefined {
  return entry.pointer ? entries.find(({ id }) => id === entry.name)?.name : entry.name;
}

function tenantsOf({ fonts, sequences, entries }: MemoryFacts): PlacedTenant[] {
  const byName = new Map(sequences.map(({ facts }) => [facts.name, facts]));
  // A pointer has a policy of its own, so one sequence can be loaded into several caches.
  const tenants = new Map<string, PlacedTenant>();
  const add = (policy: string, tenant: Omit<PlacedTenant, 'cache'>) => {
    const cache = cacheOf(policy);
    const key = `${tenant.kind} ${cache} ${tenant.name}`;
    if (cache && !tenants.has(key)) tenants.set(key, { ...tenant, cache, size: loadedSize(tenant.size) });
  };
  for (const entry of entries) {
    const facts = byName.get(sequenceNameOf(entry, entries) ?? '');
    if (!facts) continue;
    const { name, size, place } = facts;
    add(entry.cachePolicy, { kind: 'sequences', name, size, place, row: entry.place });
  }
  for (const { facts } of fonts)
    add(facts.cachePolicy, { kind: 'fonts', name: facts.name, size: facts.size, place: facts.namePlace });
  return [...tenants.values()];
}

function poolOf({ fonts, sequences, memory }: MemoryFacts): number | undefined {
  if (!memory.pool) return undefined;
  const { C_NAME, sizeIn } = require('./constant') as typeof import('./constant');
  const sizes = new Map([...fonts, ...sequences].map(({ facts }) => [`${facts.name}_SIZE`, facts.size]));
  const size = sizeIn(memory.pool.expression.replace(C_NAME, (name) => String(sizes.get(name) ?? name)));
  return size === undefined ? undefined : loadedSize(size);
}

/** The engine's caches, with `audio.yml` applied, and all that is loaded into them. */
export function memoryOf(built: MemoryFacts, { game, budgets }: Pick<Project, 'game' | 'budgets'>): Memory {
  const specs = (built.memory.specs?.rows ?? retailSpecs(game)).map(({ voices, sequences, fonts }) => ({
    voices,
    sequences: { ...sequences, ...budgets.sequences },
    fonts: { ...fonts, ...budgets.fonts },
  }));
  return { specs, tenants: tenantsOf(built), pool: budgets.permanent ?? poolOf(built) };
}
