import { allowable } from './allow';
import type { Code } from './codes';

/** Where a message points. It is plain data, so it crosses threads and can be stored. */
export interface Place {
  /** Relative to the decomp's root, with forward slashes. */
  file: string;
  /** From 1. */
  line?: number;
  /** From 1. */
  column?: number;
  length?: number;
  lineText?: string;
  /** The byte offset, for binary files. */
  offset?: number;
}

export interface Details {
  /** What to do about it, such as `did you mean "x"?`. */
  hint?: string;
  /** Other places that take part: the first definition, the macros on the way. */
  related?: { message: string; place?: Place }[];
}

export type Severity = 'error' | 'warning' | 'note';

export interface Diagnostic extends Details {
  severity: Severity;
  code: Code;
  message: string;
  place?: Place;
}

/** An error in the input that makes going on pointless. `Log.attempt` turns it into a message. */
export class Fault extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: Code, message: string, place?: Place, details?: Details) {
    super(message);
    this.diagnostic = { severity: 'error', code, message, place, ...details };
  }
}

/** Collects the messages of one piece of work, so that one run reports all of them. */
export class Log {
  readonly items: Diagnostic[] = [];
  errorCount = 0;

  /** `allowed` is the project's `allow`: the errors that `refuse` lets pass. */
  constructor(private readonly allowed: readonly string[] = []) {}

  get failed(): boolean {
    return this.errorCount > 0;
  }

  add(diagnostic: Diagnostic): void {
    this.items.push(diagnostic);
    if (diagnostic.severity === 'error') this.errorCount++;
  }

  error(code: Code, message: string, place?: Place, details?: Details): void {
    this.add({ severity: 'error', code, message, place, ...details });
  }

  warn(code: Code, message: string, place?: Place, details?: Details): void {
    this.add({ severity: 'warning', code, message, place, ...details });
  }

  note(code: Code, message: string, place?: Place, details?: Details): void {
    this.add({ severity: 'note', code, message, place, ...details });
  }

  allows(code: Code): boolean {
    return this.allowed.includes(code);
  }

  /** Reports an error that `allow` can lift. On `true` it was, and the caller writes the original's bytes. */
  refuse(code: Code, message: string, place?: Place, details?: Details): boolean {
    this.add(allowable({ severity: 'error', code, message, place, ...details }, this.allows(code)));
    return this.allows(code);
  }

  /** Runs `work`, and records a `Fault` that it throws. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      return this.absorb(error);
    }
  }

  async attemptAsync<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      return this.absorb(error);
    }
  }

  private absorb(error: unknown): undefined {
    if (!(error instanceof Fault)) throw error;
    this.add(error.diagnostic);
    return undefined;
  }
}

/** The messages to show, given the codes that `audio.yml` silences. An error cannot be silenced. */
export function unsilenced<Item extends Diagnostic>(
  items: readonly Item[],
  silence: readonly string[] = [],
): Item[] {
  return items.filter(({ severity, code }) => severity === 'error' || !silence.includes(code));
}
