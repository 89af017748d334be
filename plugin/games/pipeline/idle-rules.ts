import type { Project } from '../../config/project';
import { escapeGlob, globMatcher } from '../../config/rules';
import { checkStep } from './check-step';
import { nearestFile } from './near-names';
import type { Step } from './step';

const locator = () => require('../../config/locate') as typeof import('../../config/locate');

/** What to write instead of `glob`, which matches none of `names`. */
function betterGlob(glob: string, names: readonly string[], folder: string): string | undefined {
  const tidy = glob.replace(new RegExp(`^(?:.*/)?${folder}/|^\\.?/`), '');
  const guesses = [
    tidy,
    // Brackets in a file's name, taken for a pattern.
    tidy.replace(/[()[\]{}]/g, '\\$&'),
    `${tidy.replace(/[/\\]$/, '')}/**`,
  ];
  const works = (guess: string) => guess !== '' && names.some(globMatcher(guess));
  const near = nearestFile(tidy.replaceAll('\\', '/'), names);
  const below = guesses.filter(() => tidy.includes('*')).map((guess) => `**/${guess}`);
  return [...guesses, ...below].find(works) ?? (near && escapeGlob(near));
}

/** The hint for a rule whose `match` takes none of `names`, which are paths below `folder`. */
export function betterMatch(match: string, names: readonly string[], folder: string): string {
  const better = betterGlob(match, names, folder);
  const nearest = better && names.find(globMatcher(better));
  // YAML leaves a backslash alone only between single quotes.
  return nearest
    ? `the nearest file is ${nearest}, which match: '${better.replaceAll("'", "''")}' takes`
    : `a rule is matched against the whole path below ${folder}/, and "**/" stands for any folders`;
}

/** Warns of each `samples` rule that matches none of `names`, the recordings' paths below `samples/`. */
export function idleRuleSteps({ samples, configPath }: Project, names: readonly string[]): Step[] {
  const idle = [...samples.entries()].filter(([, { match }]) => !names.some(globMatcher(match)));
  if (idle.length === 0) return [];
  const check = checkStep('the sample rules', 'sampleconv', [idle, names], (reader, log) => {
    const config = reader.read(configPath);
    const at = config && locator().locateIn(config);
    for (const [index, { match }] of idle) {
      const hint = betterMatch(match, names, 'samples');
      const place = at?.value(['samples', index, 'match']) ?? { file: configPath };
      log.warn('rule-unused', `no recording matches "${match}", so this rule does nothing`, place, { hint });
    }
  });
  return [check];
}
