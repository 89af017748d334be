import type { Assembler } from '../../../audio/asm/assembler/assembler';
import type { SourceMap } from '../../../audio/asm/assembler/output';
import { placeFinder } from '../../../audio/asm/assembler/source-map';
import { nameOf, outermost } from '../../../audio/asm/assembler/statement';
import { isAddress } from '../../../audio/asm/assembler/values';
import { lastAtOrBefore } from '../../../audio/asm/bisect';
import { Problem } from '../../../audio/asm/problem';
import type { Place, SourceFile } from '../../../support/diagnostics';
import { ORIGIN } from '../dialect/macros/builtin';

/** The section that becomes the `.m64`. */
export const SECTION = '.rodata';
/** GNU as for MIPS pads a section to its alignment, but to no more than this. */
const LARGEST_PADDING = 16;
const HINT = `put ".section ${SECTION}", ".align 0" and "${ORIGIN}:" before the first instruction`;

export interface AssembledSequence {
  /** The `.m64`. */
  data: Uint8Array;
  /** Offsets into `data`. */
  labels: Map<string, number>;
  /** The statement that wrote a byte of `data`. It needs the `sourceMap` option. */
  placeOf(offset: number): Place | undefined;
  /** The name of the macro or directive whose bytes start at an offset. It needs `sourceMap` too. */
  macroAt(offset: number): string | undefined;
}

/** Checks the label that addresses count from, and returns false if it is needed and missing. */
export function checkOrigin(assembler: Assembler, file: SourceFile): boolean {
  const origin = assembler.symbols.byName.get(ORIGIN);
  if (!origin) return true;
  const { value, definition } = origin;
  if (value === undefined || !definition) {
    const problem = new Problem('sequence-frame', `there is no label "${ORIGIN}"`, undefined, { hint: HINT });
    assembler.messages.add('error', problem, { file: file.path, line: 1 });
    return false;
  }
  if (isAddress(value) && value.offset !== 0) {
    const message = `"${ORIGIN}" is at byte ${value.offset}, but the game counts addresses from byte 0`;
    assembler.error(definition, new Problem('sequence-frame', message, undefined, { hint: HINT }), 'warning');
  }
  return true;
}

function checkSections(assembler: Assembler, file: SourceFile): void {
  const { output, messages } = assembler;
  const isEmpty = output.section(SECTION, 'rodata').bytes.length === 0;
  for (const { name, first } of output.sections.values()) {
    if (name === SECTION || !first) continue;
    const problem = new Problem(
      'sequence-frame',
      `these bytes are in ${name}, and only ${SECTION} is kept`,
      undefined,
      { hint: HINT },
    );
    assembler.error(outermost(first), problem, isEmpty ? 'error' : 'warning');
  }
  if (isEmpty && !messages.failed) {
    const problem = new Problem('sequence-frame', 'the sequence is empty', undefined, {
      hint: 'a silent song needs at least seq_end',
    });
    messages.add('warning', problem, { file: file.path, line: 1 });
  }
  const unlinked = output.section(SECTION, 'rodata').relocations.find(({ symbol }) => symbol !== SECTION);
  if (unlinked) {
    const message = `the sequence holds the address of "${unlinked.symbol}", but an .m64 is never linked`;
    messages.add('error', new Problem('value-invalid', message), { file: file.path });
  }
}

function macroFinder(map: SourceMap | undefined): AssembledSequence['macroAt'] {
  return (offset) => {
    if (!map) return undefined;
    const run = lastAtOrBefore(offset, map.offsets.length, (i) => map.offsets[i]);
    const writer = map.writers[run];
    return map.offsets[run] === offset && 'line' in writer ? nameOf(writer) : undefined;
  };
}

/** Takes the bytes, once the assembler is through. It may still find errors. */
export function productOf(assembler: Assembler, file: SourceFile): AssembledSequence {
  checkSections(assembler, file);
  const { output, symbols } = assembler;
  const { bytes, alignment } = output.section(SECTION, 'rodata');
  const size = bytes.length;
  bytes.fill(-size & (Math.min(alignment, LARGEST_PADDING) - 1));
  const labels = new Map<string, number>();
  for (const { name, value, final } of symbols.byName.values())
    if (final && value !== undefined && isAddress(value) && value.section === SECTION)
      labels.set(name, value.offset);
  const { sourceMap } = output;
  return {
    data: bytes.finish(),
    labels,
    placeOf: placeFinder(sourceMap, size),
    macroAt: macroFinder(sourceMap),
  };
}
