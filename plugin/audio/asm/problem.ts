import {
  allowable,
  type Code,
  type Details,
  Fault,
  type Log,
  type Place,
  type Severity,
} from '../../support/diagnostics';
import { DEEPEST_INCLUDE, MOST_INCLUDES, MOST_MESSAGES, MOST_PARAMETERS } from './limits';

/** A part of the text being worked on. */
export interface Range {
  from: number;
  to: number;
}

/**
 * An error that knows at most a range of the text being worked on. Whoever knows where that text came from
 * catches it, gives it a place and goes on with the next statement.
 */
export class Problem {
  constructor(
    readonly code: Code,
    readonly message: string,
    readonly range?: Range,
    readonly details?: Details,
  ) {}

  at(range: Range): Problem {
    return new Problem(this.code, this.message, range, this.details);
  }
}

export function limitPassed(message: string, hint?: string): Problem {
  return new Problem('sequence-limit', message, undefined, { hint });
}

export function tooManyParameters(): Problem {
  return limitPassed(`this macro has more than ${MOST_PARAMETERS} parameters`);
}

export function includesTooDeep(): Problem {
  return limitPassed(`includes nest more than ${DEEPEST_INCLUDE} deep`, 'does a file include itself?');
}

export function tooManyIncludes(): Problem {
  return limitPassed(`there are more than ${MOST_INCLUDES} includes`);
}

/** A piece of the user's text, fit for a message. */
export function quoted(text: string): string {
  const trimmed = text.trim();
  return `"${trimmed.length > 60 ? `${trimmed.slice(0, 57)}...` : trimmed}"`;
}

/** `allowable` is an error that `allow` in `audio.yml` turns into a warning. */
export type Gravity = Severity | 'allowable';

/** The messages about one source. It says each thing once, and ends the work when a limit is passed. */
export class Messages {
  count = 0;
  failed = false;
  private readonly seen = new Set<string>();

  constructor(private readonly log: Log) {}

  add(gravity: Gravity, problem: Problem, place: Place, chain: Details['related'] = []): void {
    const { code, message } = problem;
    const related = [...chain, ...(problem.details?.related ?? [])];
    const details = { hint: problem.details?.hint, related: related.length ? related : undefined };
    if (code === 'sequence-limit') throw new Fault(code, message, place, details);
    // Repeats count too, or a mistake within `.rept` would be located a million times.
    if (++this.count > 20 * MOST_MESSAGES || this.seen.size >= MOST_MESSAGES) {
      throw new Fault('sequence-limit', 'too many messages; the rest of the file is not checked', place);
    }
    const facts = { code, message, place, ...details };
    const diagnostic =
      gravity === 'allowable'
        ? allowable({ severity: 'error', ...facts }, this.log.allows(code))
        : { severity: gravity, ...facts };
    this.failed ||= diagnostic.severity === 'error';
    const key = `${place.file}:${place.line}:${place.column} ${message}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.log.add(diagnostic);
  }
}
