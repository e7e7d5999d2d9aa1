#!/usr/bin/env node
import { existsSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import { followLauncher, restartOnBundledNode, runtimeIsRecent } from './runtime.js';

const commandLine = new URL('../../dist/solver/cli.js', import.meta.url);

if (!existsSync(commandLine)) {
  console.error('Kerf is not built yet. Run "npm run build" in its folder.');
  process.exit(1);
}
followLauncher();
if (runtimeIsRecent()) {
  // Threads find the cache by this variable. A build clears it, and a read-only folder does without.
  process.env.NODE_COMPILE_CACHE ??= fileURLToPath(new URL('code-cache', commandLine));
  module.enableCompileCache();
  await import(commandLine.href);
} else {
  try {
    restartOnBundledNode();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
