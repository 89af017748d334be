import { fitIn } from '../../../report/fit';
import { decodeText, hex, Log, type Place } from '../../../support/diagnostics';
import type { Decomp } from '../../scaffolding/decomp';
import { checkMemory } from '../budgets/check';
import { cacheOf, loadedSize, roomsOf, type Tenant } from '../budgets/fit';
import { type Memory, memoryWith, type PlacedTenant } from '../budgets/memory';
import { readEngineMemory } from '../budgets/read';
import { RETAIL } from '../budgets/retail';
import { bytes } from '../budgets/wording';
import type { FontFacts } from '../fonts/facts';
import { listSources } from './sources';
import { asZelda } from '../name';

/** A sequence or font that a generator has written or changed. */
export interface Addition extends Pick<Tenant, 'kind' | 'name' | 'size'> {
  /** Default: CACHE_LOAD_TEMPORARY. */
  cachePolicy?: string;
  place?: Place;
}

const cacheFor = (policy = '') => cacheOf(policy) ?? 'temporary';

/** A generator builds nothing, so the other assets are as in the last build, or else as in the retail game. */
function knownSizes({ project, reader }: Decomp): Map<string, number> {
  const sizes = new Map(Object.entries(RETAIL[asZelda(project).game].permanent));
  for (const header of ['sequence_sizes.h', 'soundfont_sizes.h']) {
    const file = reader.read(`${project.outputDir}/${header}`);
    const defines = file ? decodeText(file.bytes).matchAll(/^#define (\w+)_SIZE (0x[\dA-F]+|\d+)$/gim) : [];
    for (const [, name, size] of defines) sizes.set(name, Number(size));
  }
  return sizes;
}

function memoryAround(decomp: Decomp, added: PlacedTenant[], log: Log): Memory {
  const { project, reader } = decomp;
  const engine = readEngineMemory({ ...project, reader }, log);
  const sizes = knownSizes(decomp);
  for (const { name, size } of added) sizes.set(name, size);
  const inPool = [...(engine.pool?.expression.matchAll(/\b(\w+)_SIZE\b/g) ?? [])].map(([, name]) => name);
  // What is wrong with the others is the build's to say, so they count as extracted.
  const others = (engine.pool ? inPool : Object.keys(RETAIL[asZelda(project).game].permanent))
    .filter((name) => !added.some((tenant) => tenant.name === name))
    .map((name): PlacedTenant => {
      return { kind: 'fonts', name, cache: 'permanent', size: sizes.get(name) ?? 0, extracted: true };
    });
  const tenants = [...added, ...(added.some(({ cache }) => cache === 'permanent') ? others : [])];
  const fontCount = listSources(decomp, 'soundfonts', /\.xml$/i).length;
  return memoryWith(engine, { tenants, sizes, fontCount }, project);
}

/** The bytes that a sequence or font may take in the project's usual scenes. A permanent one has no such limit. */
export function usualRoom(decomp: Decomp, kind: Tenant['kind'], cachePolicy?: string): number {
  const cache = cacheFor(cachePolicy);
  if (cache === 'permanent') return Infinity;
  return fitIn(0, roomsOf(memoryAround(decomp, [], new Log()).specs, { kind, cache })).room;
}

/** Says an addition's size and whether it loads, and gives the warnings that the build will. True if it loads. */
export function judgeAddition(decomp: Decomp, { cachePolicy, ...addition }: Addition): boolean {
  const size = loadedSize(addition.size);
  const tenant = { ...addition, size, cache: cacheFor(cachePolicy), extracted: false };
  const memory = memoryAround(decomp, [tenant], decomp.log);
  const found = new Log();
  checkMemory(memory, decomp.project, found);
  const permanent = tenant.cache === 'permanent';
  // Only a permanent asset changes how the heap is divided.
  const warnings = found.items.filter(({ code }) => permanent || code !== 'heap-over-budget');
  for (const warning of warnings) decomp.log.add(warning);

  const loads = warnings.length === 0;
  const { room } = fitIn(size, roomsOf(memory.specs, tenant));
  const share = permanent ? 'of the permanent pool' : `of the ${hex(room)} that the usual scenes have`;
  decomp.say(`${tenant.name} takes ${bytes(size)} ${share}, ${loads ? 'so it loads' : 'which is too much'}.`);
  return loads;
}

export function judgeFont(decomp: Decomp, { name, size, cachePolicy, namePlace }: FontFacts): boolean {
  return judgeAddition(decomp, { kind: 'fonts', name, size, cachePolicy, place: namePlace });
}
