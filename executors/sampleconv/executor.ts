import type { PromiseExecutor } from '@nx/devkit';
import { convertCommand, type ConvertOptions } from '../../plugin/cli/convert-command';
import { Fault } from '../../plugin/diagnostics';
import { guarded } from '../shared';
import { stageExecutor, type StageOptions } from '../stage';

const sampleconv: PromiseExecutor<StageOptions & Partial<ConvertOptions>> = (options, context) => {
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
