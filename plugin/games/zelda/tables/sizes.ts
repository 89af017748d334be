import { hex } from '../../../support/diagnostics';

type Sized = readonly { name: string; size: number }[];

/** Sorted by name, so that the order in which files were found never shows. */
function sizesHeader(kind: string, items: Sized): string {
  const guard = `${kind}_SIZES_H_`;
  const sizes = items.map(({ name, size }) => `#define ${name}_SIZE ${hex(size)}\n`).sort();
  const count = `#define NUM_${kind}S ${items.length}\n`;
  return [`#ifndef ${guard}\n#define ${guard}\n`, sizes.join(''), count, '#endif\n'].join('\n');
}

/** The text of `soundfont_sizes.h`. */
export function soundfontSizes(fonts: Sized): string {
  return sizesHeader('SOUNDFONT', fonts);
}

/** The text of `sequence_sizes.h`. */
export function sequenceSizes(sequences: Sized): string {
  return sizesHeader('SEQUENCE', sequences);
}
