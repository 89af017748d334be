import { hash } from 'node:crypto';

export const HASH_LENGTH = 32;

/** 128 bits of SHA-256, in hex so that it can name a file on a disk that ignores case. */
export function hashOf(content: Uint8Array | string): string {
  return hash('sha256', content).slice(0, HASH_LENGTH);
}

/** JSON behind its own hash, so that damage of any kind shows. */
export function seal(value: unknown): string {
  const json = JSON.stringify(value);
  return hashOf(json) + json;
}

/** The hash that sealed content claims, without checking it. */
export function sealOf(sealed: Buffer | string): string {
  return typeof sealed === 'string'
    ? sealed.slice(0, HASH_LENGTH)
    : sealed.toString('latin1', 0, HASH_LENGTH);
}

/** What `seal` was given, or `undefined` if the bytes are not as it wrote them. */
export function unseal<T>(sealed: Buffer | undefined): T | undefined {
  if (!sealed) return undefined;
  const json = sealed.subarray(HASH_LENGTH);
  if (hashOf(json) !== sealOf(sealed)) return undefined;
  return JSON.parse(json.toString()) as T;
}
