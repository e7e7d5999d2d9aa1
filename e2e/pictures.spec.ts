// Runs every example in the workbench, and takes the pictures for the gallery and the manual.
// It takes many minutes, so it runs only as `npm run pictures`.
import { appPath } from '../main/host/app-files.ts';
import { openCapillaryGuide, sweepOver } from './testing/capillary.ts';
import { drawBox, openCoastGuide } from './testing/coast.ts';
import { EXAMPLES, saveCard, showAtBest } from './testing/gallery.ts';
import { expect, test } from './testing/workbench.ts';

const RUN_MS = 3_600_000;

test.use({ staysAtStart: true });

/** Without a graphics card, a live view would take the solver's cores. */
async function runOutOfSight({ press, status, pick }) {
  await press('Run');
  await expect(status).toHaveText(/./);
  await pick('Geometry');
  await expect(status).toHaveText(/^(Finished|Stopped|Failed)/, { timeout: RUN_MS });
  await expect(status).toHaveText(/^Finished/);
  await pick('Results');
}

for (const { file, title } of EXAMPLES) {
  test(`${file} runs to its end`, async ({ workbench }) => {
    const { page, look } = workbench;
    test.setTimeout(RUN_MS);
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.getByRole('dialog').getByText(title, { exact: true }).click();
    await runOutOfSight(workbench);
    await showAtBest(workbench, file);
    await saveCard(workbench, file);
    if (file !== 'cylinders.yaml') return;
    await workbench.openTab('Properties');
    await page.mouse.move(0, 0);
    await page.setViewportSize({ width: 1440, height: 860 });
    await look();
    await page.screenshot({ path: appPath('docs/images/workbench.png') });
  });
}

/** Runs the case out of sight, and then gives its monitors more room. */
async function runToMonitors(workbench) {
  await runOutOfSight(workbench);
  await workbench.press('Enlarge the reports');
  await workbench.openTab('Monitors');
}

test('the coastal tutorial', async ({ workbench }) => {
  const { page, press, look } = workbench;
  const picture = (name, part = page) =>
    part.screenshot({ path: appPath(`docs/images/coast-${name}.png`) });
  test.setTimeout(RUN_MS);
  await page.setViewportSize({ width: 1280, height: 800 });
  const guide = await openCoastGuide(workbench);
  const fill = (label, text) => guide.getByLabel(label, { exact: true }).fill(text);
  await drawBox(workbench, [0.15, 0.04], [0.95, 0.96]);
  await guide.getByText('Wind, river, dye and mooring').click();
  await fill('Mooring x or longitude', '3700');
  await fill('Mooring y or latitude', '1400');
  await fill('Current', '0.6');
  await fill('Latitude', '50');
  await guide.getByLabel('Bathymetry', { exact: true }).scrollIntoViewIfNeeded();
  await expect(guide.getByRole('button', { name: 'Create case' })).toBeEnabled();
  await picture('guide', guide);
  await press('Create case');

  await runToMonitors(workbench);
  await page.getByRole('slider', { name: 'Frame' }).fill('15');
  for (const monitor of ['currents', 'mooring']) {
    await page.getByRole('button', { name: `${monitor} (map)` }).click();
    await page.getByRole('img', { name: new RegExp(`^Map of .* at ${monitor}`) }).waitFor();
    await look();
    await picture(monitor, monitor === 'mooring' ? page : page.locator('#reports'));
  }
});

test('the capillary tutorial', async ({ workbench }) => {
  const { page, press, look, pick } = workbench;
  const picture = (name, part = page) =>
    part.screenshot({ path: appPath(`docs/images/capillary-${name}.png`) });
  const reports = page.locator('#reports');
  test.setTimeout(RUN_MS);
  await page.setViewportSize({ width: 1280, height: 800 });
  const { guide, outcome } = await openCapillaryGuide(workbench);
  await guide.getByText('Grid and time').click();
  await guide.getByLabel('Cells across', { exact: true }).fill('8');
  await expect(outcome).toContainText('× 13 cells');
  await guide.getByLabel('Bore', { exact: true }).scrollIntoViewIfNeeded();
  await expect(guide.getByRole('button', { name: 'Create case' })).toBeEnabled();
  await picture('guide', guide);
  await press('Create case');

  await runToMonitors(workbench);
  await page.getByRole('button', { name: 'axis (map)' }).click();
  await page.getByRole('img', { name: /^Map of/ }).waitFor();
  await picture('filling', reports);
  await pick('Curve');
  await look();
  await picture('profile');

  await sweepOver(workbench, 'inset', '0.5 mm, 1.25 mm, 2 mm', RUN_MS);
  await page.getByLabel('Quantity').selectOption({ label: 'axis.entryRamp' });
  await page.getByRole('img', { name: 'Plot of axis.entryRamp against inset' }).waitFor();
  await picture('sweep', reports);
});
