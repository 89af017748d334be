import { Fault } from '../../support/diagnostics';
import { isIdentifier, toIdentifier } from '../../support/xml/identifier';
import { GAMES } from '..';
import type { Decomp } from './decomp';
import { LONGEST_NAME } from './limits';

export function checkIdentifier(name: string): void {
  if (name.length > LONGEST_NAME) {
    throw new Fault('name-invalid', `the name is longer than ${LONGEST_NAME} characters`);
  }
  if (isIdentifier(name)) return;
  const message = `"${name}" is not a C identifier: use letters, digits and "_", no digit first, and no keyword`;
  throw new Fault('name-invalid', message, undefined, { hint: `"${toIdentifier(name)}" would do` });
}

/** `MySong2` gives `MY_SONG2`. */
export function constantCase(name: string): string {
  return name.replace(/([a-z\d])([A-Z])/g, '$1_$2').toUpperCase();
}

/** Checks the name of a new bank, font or sequence. */
export function checkNewName(decomp: Decomp, name: string): void {
  checkIdentifier(name);
  const names = GAMES[decomp.project.game].scaffold().takenNames(decomp);
  const [, what, file] = names.find(([taken]) => taken === name) ?? [];
  if (file) throw new Fault('name-taken', `the ${what} here is called "${name}" already`, { file });
}
