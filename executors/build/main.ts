// What the inferred `build` runs as a plain command, from the workspace's root.
import { useCompileCache } from '../../plugin/cli/compile-cache';

useCompileCache();
const { runAsCommand } = require('./command') as typeof import('./command');

void runAsCommand(process.argv.slice(2)).then((ok) => (process.exitCode = ok ? 0 : 1));
