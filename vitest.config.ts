import { defineConfig } from 'vitest/config';
import { kernelPlugin } from './solver/kernel/compiler/plugin.ts';

export default defineConfig({
  plugins: [kernelPlugin()],
  test: {
    include: ['{solver,main,renderer}/**/*.test.ts'],
    testTimeout: 120_000,
  },
});
