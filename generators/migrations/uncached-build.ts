import type { Tree } from '@nx/devkit';
import { exemptFromDefaults } from '../../plugin/commands/scaffold/target-defaults';
import { Folder } from '../../plugin/games/scaffolding/decomp';

export default function uncachedBuild(tree: Tree): void {
  exemptFromDefaults(new Folder(tree, '.'));
}
