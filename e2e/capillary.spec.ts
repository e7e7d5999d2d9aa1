import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { exportRunAs, openCapillaryGuide, sweepOver } from './testing/capillary.ts';
import { expect, test } from './testing/workbench.ts';

test.use({ staysAtStart: true });

const RUN_MS = 200_000;

test('a capillary from the guide runs, warns, exports and is swept', async ({
  workbench,
  folder,
}) => {
  const { page, press, status, openTab, pick, download } = workbench;
  const { guide, outcome } = await openCapillaryGuide(workbench);
  const fill = (label, text) => guide.getByLabel(label, { exact: true }).fill(text);
  await expect(outcome).toContainText('no ionisation and no magnetic field');
  await fill('Length', '0.2 mm');
  await expect(guide.getByRole('alert')).toContainText('a tube would reach beyond an end');
  await fill('Length', '2 mm');
  await fill('Or flow', '200 sccm');
  await guide.getByText('Grid and time').click();
  await fill('Cells across', '4');
  await fill('Duration', '3 us');
  await expect(outcome).toContainText('lasts 3 µs');
  await press('Create case');

  const problems = page.getByRole('list', { name: 'Problems' });
  await openTab('Problems');
  await expect(problems).toContainText(/Knudsen number .* in the initial state, boundaries.xmax/);
  await press('Run');
  await expect(status).toHaveText(/^Finished/, { timeout: RUN_MS });
  await page.getByRole('button', { name: 'axis (map)' }).click();
  await expect(page.getByRole('img', { name: 'Map of numberDensity at axis' })).toBeVisible();
  await pick('Curve');
  await expect(page.getByRole('img', { name: 'Plot of number density along axis' })).toBeVisible();
  await openTab('Problems');
  await expect(problems).toContainText(/At t = 3e-6 s the Knudsen number/);

  await exportRunAs(workbench, 'openPMD, thetaMode');
  expect(existsSync(join(folder, 'runs/Capillary-1/exports/thetamode/density_00030.h5'))).toBe(
    true,
  );

  await openTab('Sweep');
  await page.getByLabel('Varied parameter').fill('flow');
  await expect(page.getByLabel('Values of flow')).toHaveValue('100 sccm, 200 sccm, 300 sccm');
  await page.getByLabel('Values of flow').fill('1 scm');
  await press('Start sweep');
  await expect(page.getByRole('alert')).toContainText('scm');
  await sweepOver(workbench, 'flow', '100 sccm, 300 sccm', RUN_MS);
  await page.getByLabel('Quantity').selectOption({ label: 'inlet.mass' });
  const csv = String(await download(() => press('Save the plot as CSV')));
  const [heading, ...rows] = csv.trim().split('\n');
  // An sccm of hydrogen is 1.499e-9 kg/s.
  const flows = rows.map((row) => row.split(',')).map(([sccm, mass]) => mass / sccm / 1.499e-9);
  expect(heading).toBe('flow (sccm),inlet.mass (kg/s)');
  expect(flows).toEqual([expect.closeTo(-1, 3), expect.closeTo(-1, 3)]);
  await pick('Table');
  await page.getByRole('table', { name: 'Sweep' }).getByRole('button', { name: 'run-2' }).click();
  await expect(workbench.view).toHaveAccessibleName(/^View of /);
  await openTab('Runs');
  await expect(page.locator('tr[aria-current="true"]')).toContainText(/sweep-\d.run-2/);
});
