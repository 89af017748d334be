import { resolve } from 'node:path';
import { extract } from '../../plugin/commands/extract/extract';
import type { ExtractOptions } from '../../plugin/config/options/extract';
import { executor } from '../shared';

export default executor<ExtractOptions>((options, { root, version }, context) => {
  const [rom, sequence, out] = [options.rom, options.sequence, options.out].map(
    (path) => path && resolve(context.root, path),
  );
  return extract(root, { ...options, version, rom, sequence, out });
});
