export function withStorage(work: (storage: Storage) => void): void {
  try {
    work(localStorage);
  } catch {
    // Some browsers give a page from disk no storage. A choice then lasts until it is closed.
  }
}
