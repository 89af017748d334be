import type { RenderRequest } from '../../plugin/playback/options';
import { render } from '../../plugin/playback/render';
import { executor, type ProjectOptions } from '../shared';

export default executor<ProjectOptions & RenderRequest>((options, decomp, context) =>
  render(options, { ...decomp, cwd: context.root }),
);
