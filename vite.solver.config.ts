import { defineConfig } from 'vite';
import { BUNDLED_LICENCES } from './main/packaging/licences.ts';
import { kernelPlugin } from './solver/kernel/compiler/plugin.ts';

/** Builds the programs that run on Node, each to `dist/solver/<name>.js`. */
export default defineConfig({
  plugins: [kernelPlugin()],
  logLevel: 'warn',
  // Bundling what every command loads saves a tenth of a second at start-up.
  ssr: { noExternal: ['commander', 'fastest-levenshtein', 'yaml', 'zod'] },
  build: {
    ssr: true,
    target: 'node24',
    outDir: 'dist/solver',
    sourcemap: true,
    license: { fileName: BUNDLED_LICENCES },
    rolldownOptions: {
      input: {
        cli: 'main/cli/main.ts',
        scripting: 'main/scripting/main.ts',
        'scripting-task': 'main/scripting/task.ts',
        verify: 'solver/verify/main.ts',
        'rank-thread': 'solver/run/rank-thread.ts',
        bench: 'solver/bench/main.ts',
        process: 'solver/process/main.ts',
        watchdog: 'solver/process/watchdog.ts',
        'mesh-once': 'solver/bench/mesh-once.ts',
      },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
