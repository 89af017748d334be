import { type Details, hex, type Log } from '../support/diagnostics';

/** Why an extracted source does not build back into what the ROM holds. */
export interface Mismatch extends Pick<Details, 'related'> {
  reason: string;
  /** Of the first byte that differs, in the asset. */
  offset?: number;
}

const MOST_CAUSES = 3;

export function firstDifference(built: Uint8Array, original: Uint8Array): Mismatch | undefined {
  if (Buffer.compare(built, original) === 0) return undefined;
  if (built.length !== original.length)
    return { reason: `it has ${hex(built.length)} bytes, not ${hex(original.length)}` };
  const offset = built.findIndex((byte, i) => byte !== original[i]);
  return { reason: `the bytes differ from ${hex(offset)} on`, offset };
}

export function notBuilt({ items }: Log): Mismatch {
  const errors = items.filter(({ severity }) => severity === 'error').slice(0, MOST_CAUSES);
  return { reason: 'it does not build', related: errors.map(({ message, place }) => ({ message, place })) };
}
