/**
 * Has Node keep the bytecode of the modules that are loaded from here on, in its own folder below the system's
 * temporary one. Node 22.8 brought this, and an older one compiles them on each run.
 */
export function useCompileCache(): void {
  (require('node:module') as { enableCompileCache?(): unknown }).enableCompileCache?.();
}
