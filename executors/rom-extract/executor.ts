import { resolve } from 'node:path';
import { extract, type ExtractCommandOptions } from '../../plugin/extract/extract';
import { executor, type ProjectOptions } from '../shared';

type Options = ProjectOptions &
  Omit<ExtractCommandOptions, 'font'> & { font?: string | number | (string | number)[] };

export default executor<Options>(
  ({ rom, sequence, out, font, force, writeXml }, { root, version }, context) => {
    const [romPath, sequencePath, outPath] = [rom, sequence, out].map(
      (path) => path && resolve(context.root, path),
    );
    return extract(root, {
      version,
      force,
      writeXml,
      rom: romPath,
      sequence: sequencePath,
      out: outPath,
      font: [font ?? []].flat().map(String),
    });
  },
);
