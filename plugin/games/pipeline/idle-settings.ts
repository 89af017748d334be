import type { Project } from '../../config/project';
import { checkStep } from './check-step';
import type { Step } from './step';

const locator = () => require('../../config/locate') as typeof import('../../config/locate');

/** Warns of each of `settings`, such as `limits.banks`, that `audio.yml` has. They are those that the game has no use for. */
export function idleSettingsStep({ game, configPath }: Project, settings: readonly string[]): Step {
  return checkStep('the settings', 'sampleconv', [game, settings], (reader, log) => {
    const config = reader.read(configPath);
    const at = config && locator().locateIn(config);
    for (const setting of settings) {
      const path = setting.split('.');
      if (at?.has(path)) log.warn('setting-ignored', `"${setting}" does nothing for ${game}`, at.key(path));
    }
  });
}
