import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ProjectGraph } from '@nx/devkit';

/**
 * The graph of the run that is under way. Nx starts a new process for its hooks on every run, and loading
 * the devkit there takes longer than a build with no change, so it is asked only if its file has moved.
 */
export function projectGraph(workspace: string): ProjectGraph {
  const { NX_WORKSPACE_DATA_DIRECTORY, NX_PROJECT_GRAPH_CACHE_DIRECTORY } = process.env;
  const folder = NX_WORKSPACE_DATA_DIRECTORY ?? NX_PROJECT_GRAPH_CACHE_DIRECTORY ?? '.nx/workspace-data';
  try {
    const graph = JSON.parse(readFileSync(resolve(workspace, folder, 'project-graph.json'), 'utf8'));
    if (Object.keys(graph.nodes).length > 0) return graph as ProjectGraph;
  } catch {
    // Not where or what it is in Nx 24.
  }
  return (require('@nx/devkit') as typeof import('@nx/devkit')).readCachedProjectGraph();
}
