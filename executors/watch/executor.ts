import { watchCommand } from '../../plugin/commands/watch/watch';
import type { WatchOptions } from '../../plugin/config/options/watch';
import { executor } from '../shared';

export default executor<WatchOptions>((options, { root, version }) =>
  watchCommand(root, { ...options, version }),
);
