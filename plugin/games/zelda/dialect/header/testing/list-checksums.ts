import { assembleBare } from '../../../../../audio/asm/testing/bare';
import { memoryReader } from '../../../../../support/diagnostics';
import { PER_SECTION } from '../natives';
import { checksumOf } from '../stock';

/** The checksum of each macro that an `aseq.h` defines for a game, but for those that each section defines anew. */
export function listChecksums(header: string, game: string): string[] {
  const options = {
    reader: memoryReader({ 'include/aseq.h': header }),
    includeDirs: ['include'],
    defines: { _LANGUAGE_ASEQ: '1', MML_VERSION: `MML_VERSION_${game.toUpperCase()}` },
    skipMissingIncludes: true,
  };
  const macros = [...assembleBare('#include "aseq.h"', options).macros.values()];
  return macros
    .flatMap((macro) => ('body' in macro && !PER_SECTION.includes(macro.name) ? checksumOf(macro) : []))
    .sort();
}
