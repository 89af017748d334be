import type { Tenant as AnyTenant } from '../../../report/fit';
import type { AudioSpec } from './specs';

export { totalSize, usualOf } from '../../../report/fit';

/** `either` tries the persistent cache, and then the temporary one. */
export type Cache = 'permanent' | 'persistent' | 'temporary' | 'either';

export type Tenant = AnyTenant<Cache>;

/** In the order of the engine's enum, since a table may give the number. */
const POLICIES: [string, Cache][] = [
  ['CACHE_LOAD_PERMANENT', 'permanent'],
  ['CACHE_LOAD_PERSISTENT', 'persistent'],
  ['CACHE_LOAD_TEMPORARY', 'temporary'],
  ['CACHE_LOAD_EITHER', 'either'],
  ['CACHE_LOAD_EITHER_NOSYNC', 'either'],
];

export const cacheOf = (policy: string) =>
  POLICIES.find(([name], number) => policy === name || policy === String(number))?.[1];

/** The engine hands out memory in multiples of 16 bytes. */
export const loadedSize = (size: number) => Math.ceil(size / 16) * 16;

/** The most that one tenant can have in each spec. The permanent pool is no part of a spec. */
export function roomsOf(
  specs: readonly AudioSpec[],
  { kind, cache }: Pick<Tenant, 'kind' | 'cache'>,
): number[] {
  return specs.map(({ [kind]: { persistent, temporary } }) =>
    cache === 'persistent' ? persistent : cache === 'temporary' ? temporary : Math.max(persistent, temporary),
  );
}
