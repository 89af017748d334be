import { type Details, hex, type Log } from '../diagnostics';

/** Why an extracted source does not build back into what the ROM holds. */
export interface Mismatch extends Pick<Details, 'related'> {
  reason: string;
}

const MOST_CAUSES = 3;

export function firstDifference(built: Uint8Array, original: Uint8Array): Mismatch | undefined {
  if (Buffer.compare(built, original) === 0) return undefined;
  if (built.length !== original.length)
    return { reason: `it has ${hex(built.length)} bytes, not ${hex(original.length)}` };
  return { reason: `the bytes differ from ${hex(built.findIndex((byte, i) => byte !== original[i]))} on` };
}

export function notBuilt({ items }: Log): Mismatch {
  const errors = items.filter(({ severity }) => severity === 'error').slice(0, MOST_CAUSES);
  return { reason: 'it does not build', related: errors.map(({ message, place }) => ({ message, place })) };
}
