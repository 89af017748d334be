/**
 * Has Node keep the bytecode of the modules that are loaded from here on. Node 22.8 brought this, and an older
 * one compiles them on each run. Node's default folder is one that all users can write to, so we name our own.
 */
export function useCompileCache(): void {
  const { enableCompileCache } = require('node:module') as { enableCompileCache?(folder: string): unknown };
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const caches = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && `${HOME}/.cache`);
  if (caches) enableCompileCache?.(`${caches}/nx-n64-audio`);
}
