import type { ZeldaName } from '../../name';
import { OWN_CHECKSUMS, SHARED_CHECKSUMS } from './checksum-list';

const byGame: Partial<Record<ZeldaName, Set<string>>> = {};

/**
 * The checksums of the macros whose effect `nativeMacros` has. A macro that upstream rewrites runs as text,
 * more slowly and with fewer checks, until scripts/aseq-checksums.mjs lists it again.
 */
export function stockChecksums(game: ZeldaName): ReadonlySet<string> {
  return (byGame[game] ??= new Set(`${SHARED_CHECKSUMS} ${OWN_CHECKSUMS[game]}`.trim().split(/\s+/)));
}
