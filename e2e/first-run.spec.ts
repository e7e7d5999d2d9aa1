import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isCutCell, isNear, isSelectedWall, pixelsWhere, readPng } from './testing/pixels.ts';
import { shareChanged, shareWhere, VIRIDIS } from './testing/pixels.ts';
import { prismStl } from './testing/shapes.ts';
import { expect, test } from './testing/workbench.ts';

const WEDGE = [
  [0, 0],
  [40, -12],
  [40, 12],
];
const BOX_OUTLINE = [28, 100, 242];

/** The density behind a Mach 2.5 shock in air of 1.2 kg/m³. */
const SHOCKED_DENSITY = (1.2 * 6 * 2.5 ** 2) / (2.5 ** 2 + 5);

const isShockedGas = ([red, green, blue]) => green > blue + 20 && green > 100 && red < green + 30;

/** How far the shocked gas reaches across a picture, from 0 to 1. */
const shockFront = (image) =>
  pixelsWhere(image, isShockedGas).reduce((most, [x]) => Math.max(most, x), 0) / image.width;

test('from an example, through an imported STL, to a live flow and a picture', async ({
  workbench,
  folder,
}) => {
  const { page, view, status, look, pick, press, reported } = workbench;

  await test.step('it opens on the capillary', async () => {
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('capillary.yaml');
    expect(shareWhere(await look(), isSelectedWall)).toBeGreaterThan(0.03);
  });

  await test.step('the shape follows its implicit function, with errors in place', async () => {
    const editor = page.getByRole('textbox', { name: 'Function' });
    const before = shareWhere(await look(), isSelectedWall);
    await editor.fill('hypot(y, z) - bores / 4');
    await expect(page.getByRole('alert')).toContainText('Did you mean "bore"?');
    await expect(page.locator('.cm-lintRange-error')).toHaveText('bores');
    await editor.fill('hypot(y, z) - bore / 4');
    // Half the radius shows half the side.
    await expect
      .poll(async () => shareWhere(await look(), isSelectedWall) / before)
      .toBeCloseTo(0.5, 1);
  });

  await test.step('a slice shows the cut cells and the boxes', async () => {
    await pick('Mesh');
    await expect(view).toHaveAccessibleName(/volume fraction/);
    await expect.poll(async () => shareWhere(await look(), isCutCell)).toBeGreaterThan(0.002);
    expect(pixelsWhere(await look(), isNear(BOX_OUTLINE, 40)).length).toBeGreaterThan(300);
  });

  await test.step('another example opens', async () => {
    await press('Examples');
    await page.getByRole('button', { name: /Shock on a ramp/ }).click();
    await press('Discard');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('ramp.yaml');
    const ramp = (0.25 ** 2 * Math.tan(Math.PI / 6)) / 2;
    await expect.poll(() => reported('Fluid volume')).toBeCloseTo(0.3 * 0.2 - ramp, 4);
  });

  await test.step('an STL is imported, once its unit is given', async () => {
    writeFileSync(join(folder, 'wedge.stl'), prismStl(WEDGE, 20));
    await workbench.choose('Import', 'wedge.stl');
    await expect(page.getByRole('dialog')).toContainText('40 × 24 × 20 units');
    await expect(page.getByRole('button', { name: 'New case' })).toBeDisabled();
    await page.getByLabel('Unit').selectOption('mm');
    await pick('2D section');
    await expect(page.getByLabel('Proposed domain')).toContainText('80 mm × 64 mm in');
    await press('New case');
    await expect(page.getByRole('heading', { level: 1 })).toContainText('wedge.yaml');
    await expect
      .poll(() => reported('Wall area'))
      .toBeCloseTo(0.024 + 2 * Math.hypot(0.04, 0.012), 4);
  });

  await test.step('the field evolves while the solver runs, until it is stopped', async () => {
    // The run must not end by itself, however fast the machine.
    await page.getByRole('row', { name: 'Time' }).click();
    await page.getByLabel('End').fill('1 s');
    await press('Run');
    await expect(view).toHaveAccessibleName(/^View of density \(kg\/m³\) from/);
    const glance = async () => readPng(await page.screenshot({ clip: await view.boundingBox() }));
    const early = await glance();
    await expect(status).toHaveText(/\d+%, .* left/);
    await expect(page.getByLabel('Shown frame')).toHaveText('Live');
    await expect.poll(async () => shareChanged(early, await glance())).toBeGreaterThan(0.01);
    // The wedge turns the flow, and so compresses it further.
    const highest = async () =>
      Number(/ to (\S+) at/.exec(await view.getAttribute('aria-label'))[1]);
    await expect.poll(highest).toBeGreaterThan(1.2 * SHOCKED_DENSITY);
    await expect(page.getByRole('img', { name: 'Plot of load.x over time' })).toBeVisible();
    await expect
      .poll(async () =>
        Number(await page.getByRole('slider', { name: 'Frame' }).getAttribute('max')),
      )
      .toBeGreaterThan(9);
    await press('Stop');
    await expect(status).toHaveText(/^Stopped after/);
    const run = join(folder, 'runs', 'wedge-1');
    expect(JSON.parse(readFileSync(join(run, 'summary.json'), 'utf8')).status).toBe('stopped');
    expect(existsSync(join(run, 'frames.pvd'))).toBe(true);
  });

  await test.step('the saved frames show the shock moving at its speed', async () => {
    await press('Display options');
    await page.getByLabel('Range low').fill('1.2');
    await page.getByLabel('Range high').fill('5');
    const fronts = [];
    for (const frame of [0, 4, 8]) {
      const label = await view.getAttribute('aria-label');
      await page.getByRole('slider', { name: 'Frame' }).fill(String(frame));
      await expect(view).not.toHaveAccessibleName(label);
      fronts.push(shockFront(await look()));
    }
    expect(fronts[1] - fronts[0]).toBeGreaterThan(0.05);
    expect((fronts[2] - fronts[1]) / (fronts[1] - fronts[0])).toBeCloseTo(1, 0.7);
  });

  await test.step('the PNG holds the picture and its legend', async () => {
    const onScreen = await look();
    const saved = readPng(await workbench.download(() => press('Save PNG')));
    expect(saved.width).toBeGreaterThanOrEqual(1920);
    expect(saved.width / saved.height).toBeCloseTo(onScreen.width / onScreen.height, 1);
    expect(shockFront(saved)).toBeCloseTo(shockFront(onScreen), 1.5);
    expect(shareWhere(saved, isNear(VIRIDIS.low))).toBeGreaterThan(0.1);
    for (const colour of Object.values(VIRIDIS)) {
      expect(pixelsWhere(saved, isNear(colour, 12), [0.9, 1]).length).toBeGreaterThan(50);
    }
  });

  await test.step('another field can be chosen, and the case saved', async () => {
    await page.getByLabel('Field', { exact: true }).selectOption('pressure');
    await expect(view).toHaveAccessibleName(/^View of pressure \(Pa\)/);
    await workbench.choose('Save as', 'wedge.yaml');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('wedge.yaml');
    expect(readFileSync(join(folder, 'wedge.yaml'), 'utf8')).toMatch(
      /file: wedge\.stl\n +unit: mm/,
    );
  });
});
