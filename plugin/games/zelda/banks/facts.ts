import type { Place } from '../../../support/diagnostics';

/** What the tables, the checks and the report need to know of a built bank. It is plain JSON. */
export interface BankFacts {
  name: string;
  index: number;
  medium: string;
  cachePolicy: string;
  /** In bytes. */
  size: number;
  pointers: { index: number; place: Place }[];
  entries: BankEntryFacts[];
  /** The `Index` attribute in the bank's source. */
  place: Place;
  namePlace: Place;
}

export interface BankEntryFacts {
  kind: 'sample' | 'blob';
  name: string;
  /** The file that was read, such as `build/VERSION/assets/audio/samples/kick.aifc`. */
  path: string;
  offset: number;
  size: number;
}
