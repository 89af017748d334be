import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { NxJsonConfiguration } from '@nx/devkit';
import { BUILD_EXECUTOR, BUILD_SCRIPT } from './names';
import { defaultsFor } from './target-defaults';

const REMOTE_VARIABLES = [
  'NX_SELF_HOSTED_REMOTE_CACHE_SERVER',
  'NX_CLOUD_ACCESS_TOKEN',
  'NX_CLOUD_AUTH_TOKEN',
];
const REMOTE_SETTINGS = ['nxCloudId', 'nxCloudAccessToken', 'tasksRunnerOptions', 's3', 'gcs', 'azure'];

export function hasRemoteCache(workspace: string, nxJson: NxJsonConfiguration): boolean {
  return (
    REMOTE_VARIABLES.some((name) => process.env[name]) ||
    REMOTE_SETTINGS.some((name) => name in nxJson) ||
    existsSync(join(workspace, 'node_modules/@nx/shared-fs-cache'))
  );
}

/**
 * Whether `build` can be a plain command, which Nx starts much sooner than an executor. It cannot if anything
 * in the workspace may adjust the target, since Nx passes no list on to a command.
 */
export function allowsCommand(
  workspace: string,
  nxJson: NxJsonConfiguration,
  projectFolder: string,
  buildName: string,
): boolean {
  return (
    existsSync(join(workspace, BUILD_SCRIPT)) &&
    defaultsFor(nxJson, [buildName, BUILD_EXECUTOR, 'nx:run-commands']).length === 0 &&
    !['project.json', 'package.json'].some((name) => existsSync(join(workspace, projectFolder, name)))
  );
}
