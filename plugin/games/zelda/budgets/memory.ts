import type { Project } from '../../../config/project';
import type { Place } from '../../../support/diagnostics';
import type { SequenceFacts } from '../sequences/assemble';
import type { SequenceEntry } from '../sequences/table';
import type { FontFacts } from '../fonts/facts';
import { cacheOf, loadedSize, type Tenant, totalSize } from './fit';
import type { HeapPlan } from './heap';
import { RETAIL, retailSetups, retailSpecs } from './retail';
import type { AudioSpec, EngineMemory } from './specs';
import { asZelda } from '../name';

export type MemorySettings = Pick<Project, 'game' | 'budgets' | 'extractedDir'>;

export interface MemoryFacts {
  fonts: readonly { facts: FontFacts }[];
  sequences: readonly { facts: SequenceFacts }[];
  entries: readonly SequenceEntry[];
  memory: EngineMemory;
}

export interface PlacedTenant extends Tenant {
  place?: Place;
  /** For a sequence, the row of the table that gives its cache policy. */
  row?: Place;
  /** Whether it came out of a ROM, rather than from a person. */
  extracted: boolean;
}

/** What a project has for the engine to load. */
export interface Contents {
  tenants: PlacedTenant[];
  /** Of every font and sequence whose size is known, by name. */
  sizes: ReadonlyMap<string, number>;
  fontCount: number;
}

export interface Memory {
  engine: EngineMemory;
  specs: AudioSpec[];
  tenants: PlacedTenant[];
  /** The size of the permanent pool, if it is known. */
  pool?: number;
  /** Missing where the project's specs cannot be read whole. */
  heap?: HeapPlan;
  /** The bytes of the pool by which extracted assets are larger than the retail game's. */
  extractedExcess: number;
}

/** The name of the sequence that a row plays. The engine follows one pointer and no more. */
export function sequenceNameOf(entry: SequenceEntry, entries: readonly SequenceEntry[]): string | undefined {
  return entry.pointer ? entries.find(({ id }) => id === entry.name)?.name : entry.name;
}

function tenantsOf({ fonts, sequences, entries }: MemoryFacts, extractedDir: string): PlacedTenant[] {
  const byName = new Map(sequences.map(({ facts }) => [facts.name, facts]));
  // A pointer has a policy of its own, so one sequence can be loaded into several caches.
  const tenants = new Map<string, PlacedTenant>();
  const add = (policy: string, tenant: Omit<PlacedTenant, 'cache' | 'extracted'> & { place: Place }) => {
    const cache = cacheOf(policy);
    const key = `${tenant.kind} ${cache} ${tenant.name}`;
    const extracted = tenant.place.file.startsWith(`${extractedDir}/`);
    if (cache && !tenants.has(key))
      tenants.set(key, { ...tenant, cache, extracted, size: loadedSize(tenant.size) });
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

function poolSize(expression: string, sizeOf: (asset: string) => number | undefined): number | undefined {
  const { sizeIn } = require('../../c-source/constant') as typeof import('../../c-source/constant');
  const size = sizeIn(
    expression.replace(/\b(\w+)_SIZE\b/g, (macro, name: string) => `${sizeOf(name) ?? macro}`),
  );
  return size === undefined ? undefined : loadedSize(size);
}

/** The engine's caches and heap, with `audio.yml` applied, and all that is loaded into them. */
export function memoryWith(
  engine: EngineMemory,
  { tenants, sizes, fontCount }: Contents,
  settings: MemorySettings,
): Memory {
  const { game, budgets } = asZelda(settings);
  const retail = RETAIL[game];
  const specs = (engine.specs?.rows ?? retailSpecs(game)).map(({ voices, sequences, fonts }) => ({
    voices,
    sequences: { ...sequences, ...budgets.sequences },
    fonts: { ...fonts, ...budgets.fonts },
  }));
  const pool =
    budgets.permanent ?? (engine.pool && poolSize(engine.pool.expression, (name) => sizes.get(name)));
  const retailAssets = Object.entries(retail.permanent);
  const retailPool = retailAssets.reduce(
    (sum, [name, size]) => sum + (sizes.get(name) ?? size),
    retail.poolSpare,
  );
  const excesses = retailAssets.map(([name, size]) =>
    Math.max(0, (tenants.find((tenant) => tenant.name === name && tenant.extracted)?.size ?? 0) - size),
  );
  const setups = engine.specs ? engine.setups : retailSetups(game);
  const heap = setups && {
    size: budgets.heap ?? engine.heap?.size ?? retail.heap,
    pool: loadedSize(
      pool ?? Math.max(retailPool, totalSize(tenants.filter(({ cache }) => cache === 'permanent'))),
    ),
    fontCount,
    pal: engine.pal ?? false,
    costs: retail.costs,
    specs: specs.map((spec, i) => ({ ...setups[i], ...spec })),
  };
  const extractedExcess = budgets.permanent === undefined ? excesses.reduce((sum, size) => sum + size) : 0;
  return { engine, specs, tenants, pool, heap, extractedExcess };
}

/** The memory of a finished build. */
export function memoryOf(built: MemoryFacts, settings: MemorySettings): Memory {
  const sizes = new Map([...built.fonts, ...built.sequences].map(({ facts }) => [facts.name, facts.size]));
  const tenants = tenantsOf(built, settings.extractedDir);
  return memoryWith(built.memory, { tenants, sizes, fontCount: built.fonts.length }, settings);
}
