import type { ProjectPaths } from '../config/project';

export const sourceTrees = (paths: ProjectPaths) => paths.sourceTrees;
