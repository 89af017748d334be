import type { Assembler } from '../../../../audio/asm/assembler/assembler';
import type { Statement } from '../../../../audio/asm/assembler/statement';
import { type Section, sections } from '../instructions/types';
import { Problem } from '../../../../audio/asm/problem';

/** The symbol that holds the current section's number. */
export const MODE = 'ASEQ_MODE';

/** The symbols that name those numbers, from 0. */
export const modeSymbols = ['none', ...sections].map((name) => `${MODE}_${name.toUpperCase()}`);

export function modeOf(section: Section): number {
  return sections.indexOf(section) + 1;
}

export function currentMode({ symbols }: Assembler): number {
  const mode = symbols.valueOf(MODE);
  return typeof mode === 'number' ? mode : 0;
}

/** Assemblers that have been told that no section is open. Once is enough. */
const told = new WeakSet<Assembler>();

export function reportWrongSection(
  assembler: Assembler,
  statement: Statement,
  name: string,
  allowed: readonly Section[],
  hint?: string,
): void {
  const section: Section | undefined = sections[currentMode(assembler) - 1];
  if (!section && told.has(assembler)) return;
  if (!section) told.add(assembler);
  const here = section ? `in this .${section} section` : 'before any section';
  const home = allowed.length ? `; it belongs in ${allowed.map((other) => `.${other}`).join(' or ')}` : '';
  assembler.error(
    statement,
    new Problem('instruction-section', `${name} cannot be ${here}${home}`, undefined, { hint }),
  );
}
