import { reportCommand } from '../../plugin/commands/report/report-command';
import type { ReportOptions } from '../../plugin/config/options/report';
import { executor } from '../shared';

export default executor<ReportOptions>((options, { root, version }) =>
  reportCommand(root, { ...options, version }),
);
