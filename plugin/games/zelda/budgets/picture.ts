import { usualOf } from '../../../report/fit';
import type { ReportCache, ReportHeap } from '../../../report/model';
import { hex } from '../../../support/diagnostics';
import type { Budgets } from '../../budgets';
import { isHeapExcused } from './check';
import { roomsOf } from './fit';
import { growthFor, type HeapPlan, heapUses } from './heap';
import { type Memory, memoryOf } from './memory';
import { heapTrouble } from './wording';

const NOUNS = { sequences: 'sequence', fonts: 'font' };
const ADJECTIVES = { temporary: 'Temporary', persistent: 'Persistent', either: 'Either' };

function cachesOf({ specs, pool }: Memory): ReportCache[] {
  const perSpec = (['temporary', 'persistent', 'either'] as const).flatMap((cache) =>
    (['sequences', 'fonts'] as const).map((kind) => ({
      cache,
      kind,
      title: `${ADJECTIVES[cache]} ${NOUNS[kind]} cache`,
      rooms: roomsOf(specs, { kind, cache }),
      derived: cache === 'either',
    })),
  );
  return [...perSpec, { cache: 'permanent', title: 'Permanent pool', pool }];
}

function heapOf(memory: Memory, plan: HeapPlan): ReportHeap {
  const uses = heapUses(plan);
  const left = usualOf(uses.map((use) => use.left));
  const spec = uses.findIndex((use) => use.left === left);
  const { parts, buffers, wanted } = uses[spec];
  const trouble = heapTrouble(plan);
  const excuse = isHeapExcused(memory)
    ? " Only extracted assets are larger than the retail game's, so the build does not warn."
    : '';
  return {
    size: plan.size,
    parts: [...parts, { name: 'Sample buffers', size: left }].filter(({ size }) => size > 0),
    text: `as audio spec ${spec} divides it, with ${buffers} of the ${wanted} sample buffers that it asks for`,
    trouble: trouble && `${trouble.text}. It must grow by ${hex(growthFor(plan))}.${excuse}`,
  };
}

export const budgets: Budgets = {
  picture(assets, project) {
    const memory = memoryOf(assets, project);
    const { sequences, fonts, permanent, heap } = project.budgets;
    return {
      specs: memory.specs.map(({ voices }) => ({ voices })),
      source: assets.memory.specs?.place.file,
      adjusted: [sequences, fonts, permanent, heap].some((size) => size !== undefined),
      caches: cachesOf(memory),
      tenants: memory.tenants.map(({ kind, name, cache, size }) => ({ kind, name, cache, size })),
      heap: memory.heap && heapOf(memory, memory.heap),
    };
  },
};
