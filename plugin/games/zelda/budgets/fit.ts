import type { AudioSpec } from './specs';

/** `either` tries the persistent cache, and then the temporary one. */
export type Cache = 'permanent' | 'persistent' | 'temporary' | 'either';

/** A sequence or font, as something that the engine loads whole into a cache. */
export interface Tenant {
  kind: 'sequences' | 'fonts';
  name: string;
  cache: Cache;
  size: number;
}

/** The most that one tenant can have in each spec. The permanent pool is no part of a spec. */
export function roomsOf(
  specs: readonly AudioSpec[],
  { kind, cache }: Pick<Tenant, 'kind' | 'cache'>,
): number[] {
  return specs.map(({ [kind]: { persistent, temporary } }) =>
    cache === 'persistent' ? persistent : cache === 'temporary' ? temporary : Math.max(persistent, temporary),
  );
}

/** The value that most specs have; of several, the smallest. */
export function usualOf(values: readonly number[]): number {
  const count = (value: number) => values.filter((other) => other === value).length;
  return [...new Set(values)].sort((a, b) => count(b) - count(a) || a - b)[0];
}

export const totalSize = (items: readonly { size: number }[]) =>
  items.reduce((sum, { size }) => sum + size, 0);
