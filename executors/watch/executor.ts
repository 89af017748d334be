import { parseDefines } from '../../plugin/cli/options';
import { watchCommand, type WatchCommandOptions } from '../../plugin/cli/watch-command';
import { executor, type ProjectOptions } from '../shared';

type Options = ProjectOptions & Omit<WatchCommandOptions, 'defines'> & { define?: string[] };

export default executor<Options>((options, { root, version }) =>
  watchCommand(root, { ...options, version, defines: parseDefines(options.define) }),
);
