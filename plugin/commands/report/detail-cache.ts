import { readOwn, replaceFile } from '../../build/files';
import { seal, unseal } from '../../build/hash';
import type { Fingerprints } from '../../build/file-hashes';
import type { Details, DetailStore, Input } from '../../games/reporter';
import { chunkScript } from '../../report/chunks';
import type { ReportFolder } from './report-folder';

interface Entry {
  /** Each input, with the state that it was in. */
  inputs: [Input, string][];
  summary: object;
  chunk: string;
}

export interface StoredDetails {
  code: string;
  fingerprints: Fingerprints;
  entries: Record<string, Entry | undefined>;
}

/** What the last report left, unless it is damaged or other code wrote it. */
export function readDetails(path: string, code: string): StoredDetails {
  const stored = unseal<StoredDetails>(readOwn(path));
  return stored?.code === code ? stored : { code, fingerprints: {}, entries: {} };
}

/** The details of the last report, kept on disk. */
export class DetailCache implements DetailStore {
  /** The assets that had to be looked at again. */
  readonly redone: string[] = [];
  private readonly entries: Record<string, Entry> = {};

  constructor(
    private readonly stored: StoredDetails,
    private readonly folder: ReportFolder,
    private readonly stateOf: (input: Input) => string,
  ) {}

  get chunks(): string[] {
    return Object.values(this.entries).map(({ chunk }) => chunk);
  }

  async get<Summary extends object>(
    id: string,
    make: (uses: (input: Input) => void) => Details<Summary> | Promise<Details<Summary>>,
  ): Promise<Summary & { chunk: string }> {
    let entry = this.stored.entries[id];
    const holds = entry?.inputs.every(([input, state]) => this.stateOf(input) === state);
    if (!entry || !holds || !this.folder.has(entry.chunk)) {
      const inputs = new Map<string, [Input, string]>();
      const { summary, chunk } = await make((input) =>
        inputs.set(input.join(' '), [input, this.stateOf(input)]),
      );
      entry = { inputs: [...inputs.values()], summary, chunk: this.folder.add(chunkScript(chunk)) };
      this.redone.push(id);
    }
    this.entries[id] = entry;
    return { ...(entry.summary as Summary), chunk: entry.chunk };
  }

  save(path: string, fingerprints: Fingerprints): void {
    replaceFile(
      path,
      seal({ code: this.stored.code, fingerprints, entries: this.entries } satisfies StoredDetails),
    );
  }
}
