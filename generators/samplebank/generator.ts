import type { Tree } from '@nx/devkit';
import { createBank } from '../shared/banks';
import { type CommonOptions, runGenerator } from '../shared/run';

export interface SamplebankOptions extends CommonOptions {
  name: string;
  cachePolicy?: string;
}

export default function samplebankGenerator(tree: Tree, options: SamplebankOptions): Promise<void> {
  return runGenerator(tree, options, (decomp) => void createBank(decomp, options.name, options));
}
