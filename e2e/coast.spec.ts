import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { drawBox, openCoastGuide } from './testing/coast.ts';
import { expect, test } from './testing/workbench.ts';

test.use({ staysAtStart: true });

test('a box on a sea chart becomes a tide that runs, maps and exports', async ({
  workbench,
  folder,
}) => {
  const { page, press, status, openTab } = workbench;
  const guide = await openCoastGuide(workbench);
  const outcome = guide.getByRole('status', { name: 'What the case will be' });
  await expect(outcome).toContainText('from the west to the east');
  await expect(outcome).toContainText('rigid lid');

  await drawBox(workbench, [0.45, 0.02], [0.55, 0.2]);
  await expect(guide.getByRole('alert')).toContainText('it has no water');
  await drawBox(workbench, [0.3, 0.2], [0.7, 0.95]);
  await guide.getByLabel('Duration', { exact: true }).fill('10 min');
  await guide.getByText('Grid', { exact: true }).click();
  await guide.getByLabel('Cell width', { exact: true }).fill('300');
  await guide.getByLabel('Layers', { exact: true }).fill('4');
  await expect(outcome).toContainText('8 × 8 × 4 cells');
  await press('Create case');

  await press('Run');
  await expect(status).toHaveText(/^Finished/, { timeout: 120_000 });
  await openTab('Monitors');
  for (const [monitor, field] of [
    ['mooring', 'temperature'],
    ['narrows', 'across'],
    ['currents', 'speed'],
  ]) {
    await page.getByRole('button', { name: `${monitor} (map)` }).click();
    const map = page.getByRole('img', { name: `Map of ${field} at ${monitor}` });
    await expect(map.locator('image')).toHaveCount(2);
  }

  await press('Export');
  await page.getByRole('dialog').getByRole('radio', { name: 'Run' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click();
  await expect(page.getByText(/^Wrote .*frames\.nc/)).toBeVisible();
  const [run] = readdirSync(join(folder, 'runs'));
  expect(existsSync(join(folder, 'runs', run, 'exports', 'frames.nc'))).toBe(true);
});
