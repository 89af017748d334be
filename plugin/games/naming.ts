import type { Word } from '../config/options/declare';
import { Fault } from '../support/diagnostics';

const MOST_LISTED = 12;

/** For an option that names what to play, or how. */
export function optionFault(message: string, hint?: string): Fault {
  return new Fault('render-option', message, undefined, { hint });
}

/** Decimal or hexadecimal digits. */
export function wholeNumber(word: Word): number | undefined {
  return /^(\d+|0x[\da-f]+)$/i.test(String(word)) ? Number(word) : undefined;
}

/** "a, b, c and 20 more". */
export function someOf(names: string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
