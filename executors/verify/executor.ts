import { resolve } from 'node:path';
import { verifyCommand } from '../../plugin/commands/verify/verify';
import type { VerifyOptions } from '../../plugin/config/options/verify';
import { executor } from '../shared';

export default executor<VerifyOptions>((options, { root, version }, context) =>
  verifyCommand(root, { ...options, version, rom: options.rom && resolve(context.root, options.rom) }),
);
