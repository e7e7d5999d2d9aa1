import { defineConfig } from '@playwright/test';
import { launchOptions } from './testing/browser.ts';

export default defineConfig({
  testDir: '.',
  outputDir: '../test-results',
  reporter: 'list',
  // The solver and the software renderer already use every core.
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 60_000 },
  forbidOnly: true,
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 60_000,
    launchOptions: await launchOptions(),
    screenshot: 'only-on-failure',
  },
  projects: [
    { name: 'browser', testIgnore: ['pictures.spec.ts', 'preview-time.spec.ts'] },
    { name: 'pictures', testMatch: 'pictures.spec.ts' },
    { name: 'timing', testMatch: 'preview-time.spec.ts' },
    { name: 'electron', testMatch: 'first-run.spec.ts' },
  ],
});
