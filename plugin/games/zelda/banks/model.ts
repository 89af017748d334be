/** What a samplebank's XML says. docs/samplebank-xml.md explains each field. */
export interface Samplebank {
  name: string;
  index: number;
  medium: string;
  cachePolicy: string;
  bufferBug?: boolean;
  /** Further indices of the table that lead to this bank. */
  pointers: BankPointer[];
  entries: BankEntry[];
}

export interface BankPointer {
  index: number;
}

export interface BankEntry {
  kind: 'sample' | 'blob';
  name: string;
  /** As written: it may hold `$(BUILD_DIR)` and backslashes. `resolvePath` makes it one to read. */
  path: string;
  /** What fills the gap up to the next multiple of 16 bytes, in place of zeros. */
  padding?: number[];
}
