import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeBallScan } from '../solver/import/samples/dicom.ts';
import { binaryStl, torus } from '../solver/import/samples/stl.ts';
import { writeSamples } from '../solver/import/samples/write-samples.ts';
import { isSelectedWall, shareWhere } from './testing/pixels.ts';
import { expect, test } from './testing/workbench.ts';

/** Drops files or folders on the window, as from the user's own computer. */
async function drop(page, files) {
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await browser.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }
}

/** Makes the import a new case in place of any other, on few cells so that it meshes quickly. */
async function newCase({ page, press }, cells) {
  const wasEdited = (await page.locator('h1').textContent()).includes('edited');
  await press('New case');
  if (wasEdited) await press('Discard');
  await page.getByRole('row', { name: 'Domain' }).click();
  for (const [axis, count] of Object.entries(cells)) {
    await page.getByLabel(`Cells ${axis}`).fill(String(count));
  }
}

/** The meshed fluid's volume is within a share of the exact one. */
const expectVolume = ({ reported }, exact, share) =>
  expect
    .poll(async () => Math.abs((await reported('Fluid volume')) / exact - 1))
    .toBeLessThan(share);

test('CAD, a scan, a sea bed and an open pipe are imported and meshed', async ({
  workbench,
  folder,
}) => {
  const { page, pick, press, look } = workbench;
  const samples = writeSamples(folder);
  const dialog = page.getByRole('dialog', { name: /^Import (?!geometry)/ });

  await test.step('an uploaded STEP file brings its own unit', async () => {
    await press('Import');
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('Upload files')]);
    await chooser.setFiles(samples.bushing.path);
    await expect(dialog).toContainText('40 × 40 × 30 mm');
    await expect(page.getByLabel('Unit')).toHaveCount(0);
    await pick('The fluid');
    await newCase(workbench, { x: 24, y: 24, z: 20 });
    await expectVolume(workbench, samples.bushing.volume, 0.005);
  });

  await test.step('a dropped DICOM folder offers its series and a threshold', async () => {
    const { path, volume } = samples.scan;
    writeBallScan(path, { size: [64, 64, 40], spacing: [1, 1, 1], radius: 9, series: 7 });
    await drop(page, [path]);
    await page.getByLabel('Series').selectOption({ label: '1: CT, 48 × 48 × 32' });
    await expect(dialog).toContainText('1 × 1 × 1.5 mm');
    await expect(page.getByRole('img', { name: 'Slice of the scan' })).toBeVisible();
    await expect(page.getByRole('img', { name: 'Histogram of the voxels' })).toBeVisible();
    await pick('The fluid');
    await newCase(workbench, { x: 24, y: 24, z: 24 });
    await page.getByRole('row', { name: 'wall', exact: true }).click();
    await page.getByLabel('Threshold', { exact: true }).fill('0');
    await expectVolume(workbench, volume, 0.02);
    expect(shareWhere(await look(), isSelectedWall)).toBeGreaterThan(0.02);
  });

  await test.step('the surface follows a crop', async () => {
    for (const [field, voxel] of [
      ['Crop from i', 0],
      ['Crop to i', 24],
      ['Crop to j', 48],
      ['Crop to k', 32],
    ]) {
      await page.getByLabel(field).fill(String(voxel));
    }
    await expectVolume(workbench, samples.scan.volume / 2, 0.03);
  });

  await test.step('a bathymetry grid gives the water above it', async () => {
    await workbench.choose('Import', 'sill.asc');
    await expect(page.getByRole('img', { name: 'Map of the terrain' })).toBeVisible();
    await newCase(workbench, { x: 32, y: 8, z: 12 });
    await expectVolume(workbench, samples.sill.volume, 0.002);
  });

  await test.step('a transect that is drawn on its map gives a 2D case', async () => {
    await workbench.choose('Import', 'sill.asc');
    await pick('2D transect');
    const { x, y, width, height } = await dialog
      .getByRole('img', { name: 'Map of the terrain' })
      .boundingBox();
    await page.mouse.move(x + 0.1 * width, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + 0.9 * width, y + height / 2, { steps: 2 });
    await page.mouse.up();
    await newCase(workbench, {});
    await expectVolume(workbench, samples.sill.volume / 1000 - 0.2 * 2000 * 40, 0.01);
  });

  await test.step("a pipe's open ends become an inlet and an outlet", async () => {
    await drop(page, [samples.pipe.path]);
    await page.getByLabel('Unit').selectOption('mm');
    await page.getByLabel('Cap them').check();
    await newCase(workbench, { x: 32, y: 12, z: 12 });
    await expect(page.getByRole('row', { name: 'inlet' })).toContainText('inflow');
    await expectVolume(workbench, samples.pipe.volume, 0.005);
    await press('Run');
    await expect(workbench.status).toHaveText(/^Finished/);
    // The gas behind the shock has 4 kg/m³.
    await expect(workbench.view).toHaveAccessibleName(/density .* to [34](\.\d+)? at/);
  });

  await test.step('a long import shows its progress, and can be cancelled', async () => {
    writeFileSync(join(folder, 'large.stl'), binaryStl(torus(20, 6, 400)));
    await workbench.choose('Import', 'large.stl');
    await expect(page.getByRole('progressbar', { name: 'Import progress' })).toBeVisible();
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await expect(dialog).toHaveCount(0);
  });

  await test.step('a cut-off file is refused with its cause, and the case stays', async () => {
    writeFileSync(join(folder, 'broken.stl'), readFileSync(samples.ring.path).subarray(0, 5000));
    await workbench.choose('Import', 'broken.stl');
    await expect(dialog.getByRole('alert')).toContainText(/broken\.stl.*triangles/);
    await expect(page.getByRole('button', { name: 'New case' })).toBeDisabled();
    await press('Cancel');
    await expect(page.getByRole('heading', { level: 1 })).toContainText('pipe.yaml');
  });
});
