// Runs every example in the workbench, and takes the pictures for the gallery and the manual.
// It takes minutes, so it runs only as `npm run pictures`.
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { appPath } from '../main/host/app-files.ts';
import { expect, test } from './testing/workbench.ts';

const EXAMPLES = appPath('assets/examples/');
const RUN_MS = 1_800_000;

/** The frame and the field that show an example best, where the last density does not. */
const BEST_VIEWS = {
  'capillary.yaml': { frame: 1 },
  'cylinders.yaml': { frame: 16 },
  'nozzle.yaml': { field: 'speed' },
};

for (const file of readdirSync(EXAMPLES).filter((name) => name.endsWith('.yaml'))) {
  test(`${file} runs to its end`, async ({ workbench }) => {
    const { page, press, status, view, look } = workbench;
    const { frame, field = 'density' } = BEST_VIEWS[file] ?? {};
    test.setTimeout(RUN_MS);
    await page.emulateMedia({ colorScheme: 'dark' });
    await press('Examples');
    await page
      .getByRole('dialog')
      .getByText(parse(readFileSync(EXAMPLES + file, 'utf8')).title)
      .click();
    await look();
    await press('Run');
    await expect(status).toHaveText(/^(Finished|Failed)/, { timeout: RUN_MS });
    await expect(status).toHaveText(/^Finished/);
    await page.getByLabel('Field').selectOption(field);
    if (frame) await page.getByRole('slider', { name: 'Frame' }).fill(String(frame));
    await page.setViewportSize({ width: 1100, height: 560 });
    await look();
    await view.screenshot({ path: EXAMPLES + file.replace('.yaml', '.png') });
    if (file !== 'cylinders.yaml') return;
    await page.setViewportSize({ width: 1440, height: 860 });
    await look();
    await page.screenshot({ path: appPath('docs/images/workbench.png') });
  });
}
