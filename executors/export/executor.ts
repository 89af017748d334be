import { exportCommand } from '../../plugin/commands/export/export';
import type { ExportOptions } from '../../plugin/config/options/export';
import { executor } from '../shared';

export default executor<ExportOptions>((options, decomp, context) =>
  exportCommand(options, { ...decomp, cwd: context.root }),
);
