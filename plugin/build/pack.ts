import { hashOf, seal, unseal } from './hash';
import type { StoredResult, StepRecord } from './record';

/**
 * A pack is results end to end: a 32-bit length, that many bytes of sealed JSON, then the outputs.
 * A result says what it was made from, so one that is damaged or out of place is passed over.
 */
interface Head {
  record: StepRecord;
  sizes: number[];
}

const LENGTH_SIZE = 4;

export function encodePack(results: readonly StoredResult[]): Buffer {
  return Buffer.concat(
    results.flatMap(({ record, contents }) => {
      const head = Buffer.from(seal({ record, sizes: contents.map(({ length }) => length) } satisfies Head));
      const length = Buffer.alloc(LENGTH_SIZE);
      length.writeUInt32BE(head.length);
      return [length, head, ...contents];
    }),
  );
}

/** The results up to the first damaged head. Their contents are still to be checked, by `isIntact`. */
export function decodePack(pack: Buffer | undefined): StoredResult[] {
  const results: StoredResult[] = [];
  for (let at = 0; pack && at + LENGTH_SIZE <= pack.length;) {
    const take = (size: number) => pack.subarray(at, (at += size));
    const head = unseal<Partial<Head>>(take(take(LENGTH_SIZE).readUInt32BE()));
    if (!head?.record || !head.sizes) break;
    results.push({ record: head.record, contents: head.sizes.map(take) });
  }
  return results;
}

export function isIntact({ record, contents }: StoredResult): boolean {
  return Object.values(record.outputs).every((hash, i) => hashOf(contents[i]) === hash);
}
