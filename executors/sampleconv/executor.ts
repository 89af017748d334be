import type { SampleconvOptions } from '../../plugin/config/options/build';
import type { PromiseExecutor } from '@nx/devkit';
import { convertCommand } from '../../plugin/commands/convert/convert';
import { Fault } from '../../plugin/support/diagnostics';
import { guarded } from '../shared';
import { stageExecutor } from '../stage';

const sampleconv: PromiseExecutor<SampleconvOptions> = (options, context) => {
  const { input, output, codec, encoder, rate, matching } = options;
  if ([input, output, codec, encoder, rate, matching].every((option) => option === undefined)) {
    return stageExecutor('sampleconv')(options, context);
  }
  return guarded(context, () => {
    if (!input || !output) throw new Fault('usage', 'converting one file needs both "input" and "output"');
    return convertCommand(context.root, { ...options, input, output });
  });
};

export default sampleconv;
