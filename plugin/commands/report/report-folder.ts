import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { listFolder, makePrivateFolder, readOwn, replaceFile } from '../../build/files';
import { HASH_LENGTH, hashOf } from '../../build/hash';
import { CHUNK_FOLDER } from '../../report/model';

export const PAGE_NAME = 'index.html';
/** The name of a chunk's file, which is the hash of its content. */
export const CHUNK_FILE = new RegExp(`^[0-9a-f]{${HASH_LENGTH}}\\.js$`);
/** What a killed run leaves of a chunk that it was writing. */
const UNFINISHED = /\.\d+\.tmp$/;

export const reportDirOf = (root: string, buildDir: string) => resolve(root, buildDir, 'audio-report');

/** The report's files on disk. */
export class ReportFolder {
  private readonly chunkDir: string;
  private readonly present: Set<string>;

  constructor(readonly path: string) {
    // Or Nx's daemon would hash every chunk in a repo that does not ignore its build folder.
    makePrivateFolder(path);
    this.chunkDir = join(path, CHUNK_FOLDER);
    this.present = new Set(listFolder(this.chunkDir));
  }

  has(chunk: string): boolean {
    return this.present.has(`${chunk}.js`);
  }

  /** Writes a chunk, and gives its name. */
  add(script: string): string {
    const bytes = Buffer.from(script, 'latin1');
    const chunk = hashOf(bytes);
    if (!this.has(chunk)) replaceFile(join(this.chunkDir, `${chunk}.js`), bytes);
    this.present.add(`${chunk}.js`);
    return chunk;
  }

  /** Puts the page in place, then removes those of our chunks that it does not name. */
  finish(html: string, chunks: readonly string[]): void {
    const page = join(this.path, PAGE_NAME);
    if (readOwn(page)?.toString() !== html) replaceFile(page, html);
    const wanted = new Set(chunks.map((chunk) => `${chunk}.js`));
    for (const name of this.present) {
      if (!wanted.has(name) && CHUNK_FILE.test(name.replace(UNFINISHED, '')))
        rmSync(join(this.chunkDir, name), { force: true });
    }
  }
}
