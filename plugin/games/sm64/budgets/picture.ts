import { totalSize, usualOf } from '../../../report/fit';
import type { ReportCache } from '../../../report/model';
import { hex } from '../../../support/diagnostics';
import type { Budgets } from '../../budgets';
import { sm64Assets } from '../pipeline/assets';
import { contentsOf, Memory } from './memory';

const KINDS = ['sequences', 'fonts'] as const;
const NOUNS = { sequences: 'sequence', fonts: 'bank' };

export const budgets: Budgets = {
  picture(assets, project) {
    const built = sm64Assets(assets);
    const { engine } = built;
    const contents = contentsOf(built, project.pointerBits);
    const memory = new Memory(engine, contents);
    const [parts, size, shortfall] = [
      memory.bootParts(),
      engine.initPool * memory.scale,
      memory.bootShortfall,
    ];
    return {
      specs: memory.presets.map(({ voices }) => ({ voices })),
      source: engine.source,
      adjusted: KINDS.some((kind) => project.budgets[kind] !== undefined),
      caches: KINDS.flatMap((kind): ReportCache[] => [
        { cache: 'temporary', kind, title: `Temporary ${NOUNS[kind]} pool`, rooms: memory.rooms(kind) },
        {
          cache: 'persistent',
          kind,
          title: `Persistent ${NOUNS[kind]} pool`,
          pool: usualOf(memory.pool(kind, 'persistent')),
        },
      ]),
      tenants: KINDS.flatMap((kind) => {
        const residents = memory.residents(kind);
        return (kind === 'fonts' ? contents.banks : contents.sequences).map((item) => {
          const cache = residents.includes(item) ? 'persistent' : 'temporary';
          return { kind, name: item.name, cache, size: memory.sizeOf(kind, item) };
        });
      }),
      heap: {
        size,
        parts: [...parts, { name: 'Free', size: size - totalSize(parts) }].filter((part) => part.size > 0),
        text: 'in the pool that is filled at boot',
        trouble:
          shortfall > 0
            ? `The game crashes at boot. AUDIO_INIT_POOL_SIZE must grow by ${hex(shortfall)}.`
            : undefined,
      },
    };
  },
};
