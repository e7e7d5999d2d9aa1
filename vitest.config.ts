import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{solver,main,renderer}/**/*.test.ts'],
    testTimeout: 120_000,
  },
});
