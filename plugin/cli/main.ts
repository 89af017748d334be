#!/usr/bin/env node
import { useCompileCache } from './compile-cache';

useCompileCache();
const { runCli } = require('./run') as typeof import('./run');

// A reader that has gone away, as with `| head`, is no reason to abandon a build.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

void runCli(process.argv.slice(2)).then((code) => (process.exitCode = code));
