import type { Project } from '../../../config/project';
import { type Details, hex, type Log } from '../../../support/diagnostics';
import { roomsOf, type Tenant, totalSize, usualOf } from './fit';
import { type Memory, type MemoryFacts, memoryOf, type PlacedTenant } from './memory';

type Settings = Pick<Project, 'game' | 'budgets' | 'extractedDir'>;

/** The temporary cache holds one asset at each end. */
const TEMPORARY_SLOTS = 2;

const WORDING = {
  sequences: { code: 'sequence-over-budget', noun: 'sequence', result: 'the game cannot play it' },
  fonts: { code: 'font-over-budget', noun: 'font', result: 'its notes are silent in the game' },
} as const;

const bytes = (size: number) => `${size} bytes (${hex(size)})`;

function largestRoom({ specs }: Memory, tenant: Pick<Tenant, 'kind' | 'cache'>): number {
  return Math.max(...roomsOf(specs, tenant));
}

function checkTenant(tenant: PlacedTenant, memory: Memory, built: MemoryFacts, settings: Settings, log: Log) {
  const { kind, name, size, cache } = tenant;
  const room = largestRoom(memory, tenant);
  if (size <= room) return;
  const fitsTemporary = size <= largestRoom(memory, { kind, cache: 'temporary' });
  const { specs } = built.memory;
  // Without the engine's source the sizes are a guess, and what was extracted came with an engine that may divide
  // the same memory otherwise. Either is given the benefit of the doubt here, and is still marked in the report.
  const doubtful = !specs || tenant.place.file.startsWith(`${settings.extractedDir}/`);
  if (fitsTemporary && doubtful && settings.budgets[kind]?.persistent === undefined) return;

  const { code, noun, result } = WORDING[kind];
  const usual = usualOf(roomsOf(memory.specs, tenant));
  const where = cache === 'either' ? `a ${noun} cache` : `the ${cache} ${noun} cache`;
  const holds = usual === room ? hex(room) : `${hex(room)} at most, and ${hex(usual)} in most audio specs`;
  const related: Details['related'] = [
    ...(tenant.row ? [{ message: 'its cache policy is set here', place: tenant.row }] : []),
    ...(specs ? [{ message: 'the caches are sized here', place: specs.place }] : []),
  ];
  const enlarge = specs ? 'enlarge the cache' : 'set "budgets" in audio.yml if your engine has more';
  const hint = `${fitsTemporary ? 'mark it CACHE_LOAD_TEMPORARY, ' : ''}cut ${size - usual} bytes, or ${enlarge}`;
  log.warn(code, `${name} takes ${bytes(size)}, but ${where} holds ${holds}, so ${result}`, tenant.place, {
    hint,
    related,
  });
}

/** Starting a sequence loads all its fonts, and each one pushes out whichever is in its way. */
function checkFontsTogether(memory: Memory, built: MemoryFacts, log: Log): void {
  const room = largestRoom(memory, { kind: 'fonts', cache: 'temporary' });
  const indexOf = new Map(built.fonts.map(({ facts }) => [facts.name, facts.index]));
  const candidates = memory.tenants.filter(
    ({ kind, cache, size }) => kind === 'fonts' && cache === 'temporary' && size <= room,
  );
  for (const { facts } of built.sequences) {
    if (facts.fonts.length < 2) continue;
    const fonts = candidates.filter(({ name }) => facts.fonts.includes(indexOf.get(name) ?? -1));
    const size = totalSize(fonts);
    if (size <= room && fonts.length <= TEMPORARY_SLOTS) continue;
    const limit =
      size > room
        ? `take ${bytes(size)} together, but the temporary font cache holds ${hex(room)} at most`
        : `are all temporary, but that cache holds ${TEMPORARY_SLOTS} fonts`;
    const message = `the fonts of ${facts.name} (${fonts.map(({ name }) => name).join(', ')}) ${limit}, so one of them is silent`;
    log.warn('fonts-evict', message, facts.place, {
      hint: 'put the instruments that it plays into one font',
    });
  }
}

function checkPool({ tenants, pool }: Memory, built: MemoryFacts, log: Log): void {
  const permanent = tenants.filter(({ cache }) => cache === 'permanent');
  const size = totalSize(permanent);
  if (pool === undefined || size <= pool) return;
  const source = built.memory.pool;
  const counted = new Set(source?.expression.match(/\w+/g));
  const [culprit] = [
    ...permanent.filter(({ name }) => source && !counted.has(`${name}_SIZE`)),
    ...permanent.toSorted((a, b) => b.size - a.size),
  ];
  const message = `the permanent assets take ${bytes(size)}, but their pool holds ${hex(pool)}, so the last one loaded is silent`;
  const enlarge = source
    ? `add ${culprit.name}_SIZE to PERMANENT_POOL_SIZE in ${source.file}`
    : 'enlarge the pool';
  log.warn('permanent-over-budget', message, culprit.row ?? culprit.place, {
    hint: `give ${culprit.name} another cache policy, or ${enlarge}`,
  });
}

/**
 * Warns of what the engine cannot load in any scene. Banks are left out: one that finds no room is read
 * from the cartridge as it plays.
 */
export function checkBudgets(built: MemoryFacts, settings: Settings, log: Log): void {
  const memory = memoryOf(built, settings);
  for (const tenant of memory.tenants) {
    if (tenant.cache !== 'permanent') checkTenant(tenant, memory, built, settings, log);
  }
  checkFontsTogether(memory, built, log);
  checkPool(memory, built, log);
}
