import { render } from '../../plugin/commands/render/render';
import type { RenderOptions } from '../../plugin/config/options/render';
import { executor } from '../shared';

export default executor<RenderOptions>((options, decomp, context) =>
  render(options, { ...decomp, cwd: context.root }),
);
