import type { SampleRule, SampleSettings } from './project';

/** Gives the settings of a recording by its path below `samples/`. Later rules win, setting by setting. */
export function sampleSettings(rules: readonly SampleRule[]): (path: string) => SampleSettings {
  if (rules.length === 0) return () => ({});
  const picomatch = require('picomatch') as typeof import('picomatch');
  const matchers = rules.map(({ match, ...settings }) => ({
    // A backslash before a glob character escapes it; any other is a Windows separator.
    matches: picomatch(match.replace(/\\(?![[\](){}!+@?])/g, '/'), { dot: true }),
    settings,
  }));
  return (path) =>
    Object.assign({}, ...matchers.filter((rule) => rule.matches(path)).map((rule) => rule.settings));
}
