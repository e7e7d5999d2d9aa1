// Draws kerf.png from kerf.svg.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../e2e/testing/browser.ts';

/** The largest size in a macOS icon. */
const PIXELS = 1024;

const drawing = readFileSync(join(import.meta.dirname, 'kerf.svg'), 'utf8');
const browser = await chromium.launch(await launchOptions());
const page = await browser.newPage({ viewport: { width: PIXELS, height: PIXELS } });
await page.setContent(`<body style="margin: 0; line-height: 0">${drawing}`);
await page.screenshot({ path: join(import.meta.dirname, 'kerf.png'), omitBackground: true });
await browser.close();
