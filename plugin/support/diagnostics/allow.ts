import type { Code } from './codes';
import type { Diagnostic } from './log';

/** The errors that `allow` in `audio.yml` can lift, because the original tools have bytes for them. */
export const ALLOWABLE: readonly Code[] = ['branch-range'];

/** An error that `allow` can lift, as it is to be shown: a warning if it is allowed, or else with the way out. */
export function allowable(error: Diagnostic, allowed: boolean): Diagnostic {
  const setting = `"allow: [${error.code}]" in audio.yml`;
  const advice = allowed
    ? `${setting} lets this build to the same bytes as with the original tools`
    : `${setting} takes the bytes that the original tools write, and only warns`;
  const hint = error.hint ? `${error.hint}; ${advice}` : advice;
  return { ...error, severity: allowed ? 'warning' : 'error', hint };
}
