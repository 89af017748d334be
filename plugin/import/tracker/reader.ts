import { tagAt } from '../../support/binary';
import type { SongReader } from '../song/reader';
import type { Format } from './module';

export const MOD_TAG_AT = 1080;
const S3M_TAG_AT = 44;

/** The channels of a MOD that has this tag. */
export function modChannels(tag: string): number | undefined {
  if (/^(M\.K\.|M!K!|M&K!|N\.T\.|FLT4)$/.test(tag)) return 4;
  if (/^(OCTA|OKTA|CD81|FLT8)$/.test(tag)) return 8;
  return /^(\dCHN|\d\dC[HN])$/.test(tag) ? parseInt(tag, 10) : undefined;
}

/** Modules often have the extension of another format, so the content decides. */
export function formatOf(bytes: Uint8Array): Format | undefined {
  if (tagAt(bytes, 0) === 'IMPM') return 'it';
  if (/^Extended Module:$/i.test(String.fromCharCode(...bytes.subarray(0, 16)))) return 'xm';
  if (tagAt(bytes, S3M_TAG_AT) === 'SCRM') return 's3m';
  return modChannels(tagAt(bytes, MOD_TAG_AT)) === undefined ? undefined : 'mod';
}

export const trackerReader: SongReader = {
  title: 'a tracker module',
  extensions: ['.mod', '.xm', '.s3m', '.it'],
  recognises: (bytes) => formatOf(bytes) !== undefined,
  read: (file, log) => (require('./song') as typeof import('./song')).readModuleSong(file, log),
};
