#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { followLauncher, restartOnBundledNode, runtimeIsRecent } from './runtime.js';

const commandLine = new URL('../../dist/solver/cli.js', import.meta.url);

if (!existsSync(commandLine)) {
  console.error('Kerf is not built yet. Run "npm run build" in its folder.');
  process.exit(1);
}
followLauncher();
if (runtimeIsRecent()) await import(commandLine.href);
else {
  try {
    restartOnBundledNode();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
