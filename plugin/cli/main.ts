#!/usr/bin/env node
import { fastLoad } from '../fast-load';

const { runCli } = fastLoad<typeof import('./run')>(__dirname, './run');

// A reader that has gone away, as with `| head`, is no reason to abandon a build.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

void runCli(process.argv.slice(2)).then((code) => (process.exitCode = code));
