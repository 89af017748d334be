import { parseDefines } from '../../plugin/cli/options';
import { reportCommand } from '../../plugin/preview/report-command';
import { executor, type ProjectOptions } from '../shared';

export default executor<ProjectOptions & { define?: string[] }>((options, { root, version }) =>
  reportCommand(root, { version, defines: parseDefines(options.define) }),
);
