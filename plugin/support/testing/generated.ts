import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Fails when a committed file is not what its generator gives. `UPDATE_GENERATED=1` rewrites it first. */
export function expectGenerated(pathFromRoot, text) {
  const path = resolve(__dirname, '../../..', pathFromRoot);
  if (process.env.UPDATE_GENERATED) writeFileSync(path, text);
  expect(readFileSync(path, 'utf8')).toBe(text);
}
