import type { SampleRule, SampleSettings } from './project';

/** Tells whether a path matches the `match` of a rule. */
export function globMatcher(glob: string): (path: string) => boolean {
  const picomatch = require('picomatch') as typeof import('picomatch');
  // A backslash before a glob character escapes it; any other is a Windows separator.
  const matches = picomatch(glob.replace(/\\(?![[\](){}!+@?])/g, '/'), { dot: true });
  return (path) => matches(path);
}

/** The `match` that takes just this path. */
export const escapeGlob = (path: string) => path.replace(/[[\](){}!+@?]/g, '\\$&');

/** Gives the settings of a recording by its path below `samples/`. Later rules win, setting by setting. */
export function sampleSettings(rules: readonly SampleRule[]): (path: string) => SampleSettings {
  const matchers = rules.map(({ match, ...settings }) => ({ matches: globMatcher(match), settings }));
  return (path) =>
    Object.assign({}, ...matchers.filter((rule) => rule.matches(path)).map((rule) => rule.settings));
}
