import { fitIn, totalSize, usualOf } from '../../../report/fit';
import { type Details, hex, type Log } from '../../../support/diagnostics';
import { ZELDA_LAYOUT } from '../layout';
import { roomsOf } from './fit';
import { growthFor } from './heap';
import { type Memory, type MemoryFacts, memoryOf, type MemorySettings, type PlacedTenant } from './memory';
import { RETAIL } from './retail';
import { andTheHeap, bytes, enlargeCache, heapTrouble, inSpecs } from './wording';
import { asZelda } from '../name';

/** The temporary cache holds one asset at each end. */
const TEMPORARY_SLOTS = 2;

const WORDING = {
  sequences: { code: 'sequence-over-budget', noun: 'sequence', result: 'it is silent' },
  fonts: { code: 'font-over-budget', noun: 'font', result: 'its notes are silent' },
} as const;

function checkTenant(tenant: PlacedTenant, memory: Memory, { budgets }: MemorySettings, log: Log): void {
  const { kind, name, size, cache } = tenant;
  const rooms = roomsOf(memory.specs, tenant);
  const { verdict, room, misses } = fitIn(size, rooms);
  if (verdict === 'fits') return;
  const asTemporary = fitIn(size, roomsOf(memory.specs, { kind, cache: 'temporary' })).verdict;
  // The game plays what was extracted in the scenes that have room for it, and it came with an engine that may
  // divide the same memory otherwise. So it needs to fit only somewhere, and is still marked in the report.
  const mayBeTemporary = asTemporary !== 'over' && budgets[kind]?.persistent === undefined;
  if (tenant.extracted && (verdict === 'tight' || mayBeTemporary)) return;

  const { code, noun, result } = WORDING[kind];
  const { specs } = memory.engine;
  const where = cache === 'either' ? `a ${noun} cache` : `the ${cache} ${noun} cache`;
  const related: Details['related'] = [
    ...(tenant.row ? [{ message: 'its cache policy is set here', place: tenant.row }] : []),
    ...(specs ? [{ message: 'the caches are sized here', place: specs.place }] : []),
  ];
  const enlarge = enlargeCache(memory, size, rooms);
  const hint = `${asTemporary === 'fits' ? 'mark it CACHE_LOAD_TEMPORARY, ' : ''}cut ${size - room} bytes, or ${enlarge}`;
  const message = `${name} takes ${bytes(size)}, but ${where} holds ${hex(room)} in the usual scenes, so ${result} ${inSpecs(misses, memory.specs.length)}`;
  log.warn(code, message, tenant.place, { hint, related });
}

/** Starting a sequence loads all its fonts, and each one pushes out whichever is in its way. */
function checkFontsTogether(memory: Memory, built: MemoryFacts, settings: MemorySettings, log: Log): void {
  const rooms = roomsOf(memory.specs, { kind: 'fonts', cache: 'temporary' });
  const indexOf = new Map(built.fonts.map(({ facts }) => [facts.name, facts.index]));
  // A font that is too big alone has its own warning.
  const candidates = memory.tenants.filter(
    ({ kind, cache, size }) => kind === 'fonts' && cache === 'temporary' && size <= usualOf(rooms),
  );
  for (const { facts } of built.sequences) {
    if (facts.fonts.length < 2) continue;
    const fonts = candidates.filter(({ name }) => facts.fonts.includes(indexOf.get(name) ?? -1));
    const size = totalSize(fonts);
    const { verdict, room, misses } = fitIn(size, rooms);
    const extracted =
      facts.place.file.startsWith(`${settings.extractedDir}/`) && fonts.every((font) => font.extracted);
    const tooMany = fonts.length > TEMPORARY_SLOTS;
    if (!tooMany && (verdict === 'fits' || (verdict === 'tight' && extracted))) continue;
    const limit = tooMany
      ? `are all temporary, but that cache holds ${TEMPORARY_SLOTS} fonts, so one of them is silent`
      : `take ${bytes(size)} together, but the temporary font cache holds ${hex(room)} in the usual scenes, so one of them is silent ${inSpecs(misses, rooms.length)}`;
    const enlarge = `, or ${enlargeCache(memory, size, rooms)}`;
    const message = `the fonts of ${facts.name} (${fonts.map(({ name }) => name).join(', ')}) ${limit}`;
    const hint = `put the instruments that it plays into one font${tooMany ? '' : enlarge}`;
    log.warn('fonts-evict', message, facts.place, { hint });
  }
}

function checkPool(memory: Memory, log: Log): void {
  const { tenants, pool } = memory;
  const permanent = tenants.filter(({ cache }) => cache === 'permanent');
  const size = totalSize(permanent);
  if (pool === undefined || size <= pool) return;
  const source = memory.engine.pool;
  const counted = new Set(source?.expression.match(/\w+/g));
  const [culprit] = [
    ...permanent.filter(({ name }) => source && !counted.has(`${name}_SIZE`)),
    ...permanent.toSorted((a, b) => b.size - a.size),
  ];
  const message = `the permanent assets take ${bytes(size)}, but their pool holds ${hex(pool)}, so the last one loaded is silent`;
  const enlarge = source
    ? `add ${culprit.name}_SIZE to PERMANENT_POOL_SIZE in ${source.file}${andTheHeap(memory, culprit.size)}`
    : `enlarge the pool to ${hex(size)}${andTheHeap(memory, size - pool)}`;
  log.warn('permanent-over-budget', message, culprit.row ?? culprit.place, {
    hint: `give ${culprit.name} another cache policy, or ${enlarge}`,
  });
}

/** Whether the heap would do, were the extracted assets no larger than the retail game's. */
export function isHeapExcused({ heap, extractedExcess }: Memory): boolean {
  return !heap || !heapTrouble({ ...heap, pool: heap.pool - extractedExcess });
}

/** The permanent pool grows with its assets and the caches with the specs, at the cost of the sample buffers. */
function checkHeap(memory: Memory, settings: MemorySettings, log: Log): void {
  const { heap, engine } = memory;
  const trouble = heap && !isHeapExcused(memory) && heapTrouble(heap);
  if (!trouble) return;
  const retailSizes = new Map(Object.entries(RETAIL[asZelda(settings).game].permanent));
  const named = new Set(engine.pool?.expression.match(/\w+/g));
  const inPool = memory.tenants.filter(({ name }) => retailSizes.has(name) || named.has(`${name}_SIZE`));
  const related = inPool.flatMap(({ name, size, cache, place }) => {
    const more = size - (retailSizes.get(name) ?? 0);
    const message = `${name} takes ${hex(more)} more of the heap than in the retail game`;
    return cache === 'permanent' && more > 0 && place ? [{ message, place }] : [];
  });
  if (engine.specs) related.push({ message: 'the caches are sized here', place: engine.specs.place });
  const growth = growthFor(heap);
  const hint = `grow gAudioHeap by ${hex(growth)}, to ${hex(heap.size + growth)}${engine.heap ? '' : ', then give that size as "budgets.heap" in audio.yml'}; or take as much from the caches or the permanent assets`;
  log.warn(
    'heap-over-budget',
    trouble.text,
    engine.heap?.place ?? related[0]?.place ?? { file: ZELDA_LAYOUT.configPath },
    { hint, related },
  );
}

/** Warns of each asset that finds no room, and of a heap that cannot hold all the room that is asked for. */
export function checkMemory(memory: Memory, settings: MemorySettings, log: Log): void {
  for (const tenant of memory.tenants) {
    if (tenant.cache !== 'permanent') checkTenant(tenant, memory, settings, log);
  }
  checkPool(memory, log);
  checkHeap(memory, settings, log);
}

/** Banks are left out: one that finds no room is read from the cartridge as it plays. */
export function checkBudgets(built: MemoryFacts, settings: MemorySettings, log: Log): void {
  const memory = memoryOf(built, settings);
  checkMemory(memory, settings, log);
  checkFontsTogether(memory, built, settings, log);
}
