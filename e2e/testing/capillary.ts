import { expect } from '@playwright/test';

/** Opens the guide from the start dialog, and chooses ring slots. */
export async function openCapillaryGuide({ page }) {
  await page.getByRole('dialog', { name: 'Start' }).getByText('Gas in a capillary').click();
  const guide = page.getByRole('dialog', { name: 'Gas in a capillary' });
  const outcome = guide.getByRole('status', { name: 'What the case will be' });
  await expect(outcome).toContainText('in 3D');
  await guide.getByLabel('Tubes are').selectOption({ label: 'ring slots (axisymmetric, fast)' });
  await expect(outcome).toContainText('cells, axisymmetric');
  return { guide, outcome };
}

export async function sweepOver({ page, press, openTab }, key, values, timeout) {
  await openTab('Sweep');
  await page.getByLabel('Varied parameter').fill(key);
  await page.getByLabel(`Values of ${key}`).fill(values);
  await press('Start sweep');
  await expect(page.getByLabel('Study status')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Start sweep' })).toBeVisible({ timeout });
}

export async function exportRunAs({ page, press }, label) {
  await press('Export');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('radio', { name: 'Run' }).click();
  await dialog.getByLabel('Format').selectOption({ label });
  await dialog.getByRole('button', { name: 'Export' }).click();
  await expect(page.getByText(/^Wrote /)).toBeVisible();
}
