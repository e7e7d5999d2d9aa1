// Whole cases, from an empty window to exported files, with the controls alone.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeSamples } from '../solver/import/samples/write-samples.ts';
import { isNear, pixelsWhere, readPng, VIRIDIS } from './testing/pixels.ts';
import { expect, test } from './testing/workbench.ts';

test.use({ staysAtStart: true });

/** 10 sccm of argon, in kg/s. */
const ARGON_FLOW = (10e-6 / 60) * 1.7823;

async function runToEnd({ press, status }, folder) {
  await press('Run');
  await expect(status).toHaveText(/^(Finished|Failed)/, { timeout: 200_000 });
  await expect(status).toHaveText(/^Finished/);
  return JSON.parse(readFileSync(join(folder, 'runs', 'untitled-1', 'summary.json'), 'utf8'));
}

/** The ends of the legend, once the view shows a field. */
async function shownRange({ page, view, look }, field) {
  await page.getByLabel('Field', { exact: true }).selectOption(field);
  await expect(view).toHaveAccessibleName(new RegExp(`^View of ${field} `));
  await look();
  return / from (\S+) to (\S+)/
    .exec(await view.getAttribute('aria-label'))
    .slice(1)
    .map(Number);
}

async function exported({ page, pick, download }, kind) {
  await page.keyboard.press('ControlOrMeta+Shift+e');
  await pick(kind);
  return download(() => page.getByRole('dialog').getByRole('button', { name: 'Export' }).click());
}

function stlCorners(bytes) {
  return Array.from({ length: 3 * bytes.readUInt32LE(80) }, (_corner, index) => {
    const start = 96 + 50 * Math.floor(index / 3) + 12 * (index % 3);
    return [0, 4, 8].map((offset) => bytes.readFloatLE(start + offset));
  });
}

test('a capillary is filled with argon through its tube', async ({ workbench, folder }) => {
  const { page, press, select, add, field, fill, rename, setSide, forecast, reported } = workbench;

  await test.step('the geometry', async () => {
    await press('Compressible gas');
    await field('Space').selectOption('3D');
    await fill({
      Cells: [24, 16, 12],
      'Low corner': ['-0.6 mm', '-0.3 mm', '-0.3 mm'],
      'High corner': ['0.6 mm', '0.5 mm', '0.3 mm'],
    });
    await add('Fluid', 'implicit');
    await rename('capillary');
    await fill({ Function: 'hypot(y, z) - bore / 2' });
    await press('Define bore');
    await fill({ 'Value of bore': '400 um' });
    await expect
      .poll(() => reported('Fluid volume').then((volume) => volume / (Math.PI * 4e-8 * 1.2e-3)))
      .toBeCloseTo(1, 1.7);
    await add('Fluid', 'cylinder');
    await rename('tube');
    await fill({ From: [0, 0, 0], To: [0, '1 mm', 0], Radius: '100 um' });
  });

  await test.step('the physics', async () => {
    await select('Physics');
    await field('Gas').selectOption('argon');
    await select('Initial state');
    await fill({ Pressure: '50 mbar' });
    await setSide('ymax', 'Inflow');
    await field('Given by').selectOption('Mass flow');
    await fill({ 'Mass flow': '10 sccm' });
    await select('Time');
    await fill({ End: '2 us' });
    await select('Output');
    await fill({ 'Frame every': '1 us' });
    await add('Monitors', 'flux');
    await fill({ 'On boundary': 'ymax' });
    // Sound in argon at 300 K crosses cells of 50 µm along three axes.
    expect(Number.parseFloat(await forecast('Step')) / ((0.8 * 50e3) / (3 * 322.6))).toBeCloseTo(
      1,
      0.3,
    );
  });

  await test.step('the run delivers the gas', async () => {
    const { totals, monitors } = await runToEnd(workbench, folder);
    expect((totals.mass.final - totals.mass.initial) / (ARGON_FLOW * 2e-6)).toBeCloseTo(1, 2);
    expect(monitors.flux.mass / ARGON_FLOW).toBeCloseTo(-1, 2);
    const [low, high] = await shownRange(workbench, 'pressure');
    expect(low / 5000).toBeCloseTo(1, 1);
    expect(high).toBeGreaterThan(5500);
  });

  await test.step('the picture has the high pressure in the tube, above the bore', async () => {
    const picture = readPng(await exported(workbench, 'Picture'));
    expect([picture.width, picture.height]).toEqual([1920, 1080]);
    const row = (colour) => {
      const pixels = pixelsWhere(picture, isNear(colour, 40));
      return pixels.reduce((sum, [, y]) => sum + y, 0) / pixels.length;
    };
    expect(row(VIRIDIS.high)).toBeLessThan(row(VIRIDIS.low) - 100);
  });

  await test.step('the walls lie on the two tubes', async () => {
    const corners = stlCorners(await exported(workbench, 'Walls'));
    const offWall = ([x, y, z]) =>
      Math.abs(Math.min(Math.hypot(y, z) - 200e-6, y > 0 ? Math.hypot(x, z) - 100e-6 : 1));
    expect(corners.length).toBeGreaterThan(1000);
    expect(Math.max(...corners.map(offWall))).toBeLessThan(10e-6);
    await expect(page.getByRole('dialog')).toHaveCount(0);
  });
});

test('a stratified tide runs over a surveyed sill', async ({ workbench, folder }) => {
  const { page, press, pick, select, add, field, fill, setSide, forecast, reported } = workbench;
  const { sill } = writeSamples(folder);

  await test.step('the geometry', async () => {
    await press('Incompressible flow');
    await fill({ Cells: [64, 16], 'Low corner': [0, -41], 'High corner': ['1.6 km', 0] });
    await workbench.choose('Import', 'sill.asc');
    await pick('2D transect');
    for (const [end, east] of [
      ['from', 500_200],
      ['to', 501_800],
    ]) {
      await page.getByLabel(`Transect ${end} x`).fill(String(east));
      await page.getByLabel(`Transect ${end} y`).fill('4000500');
    }
    await press('Add to this case');
    const water = sill.volume / 1000 - 400 * 40;
    await expect.poll(async () => (await reported('Fluid volume')) / water).toBeCloseTo(1, 2);
  });

  await test.step('the physics', async () => {
    await select('Physics');
    await fill({ Viscosity: 0.01, Density: 1025 });
    await press("Earth's gravity");
    await add('Physics', 'scalar');
    await select('Initial state');
    await fill({ Density: '1025 - 0.005 * y' });
    await setSide('xmin', 'Inflow');
    await fill({ 'Velocity u': 0.5, dye: 1 });
    await expect(field('Density')).toHaveValue('1025 - 0.005 * y');
    await setSide('xmax', 'Outflow');
    await setSide('ymax', 'Slip wall');
    await select('Time');
    await fill({ End: '5 min' });
    await select('Output');
    await fill({ 'Frame every': '100 s' });
    await add('Monitors', 'flux');
    // The sill stands 25 m above the bed.
    expect(Number(await forecast('Reynolds')) / ((0.5 * 25) / 0.01)).toBeCloseTo(1, 1);
  });

  await test.step('the tide passes, and quickens over the sill', async () => {
    const { monitors } = await runToEnd(workbench, folder);
    expect(monitors.flux.mass / (1025.1 * 0.5 * 40)).toBeCloseTo(1, 2);
    const [, fastest] = await shownRange(workbench, 'u');
    expect(fastest / ((0.5 * 40) / 15)).toBeCloseTo(1.1, 0.5);
    const picture = await workbench.look();
    const columns = pixelsWhere(picture, isNear(VIRIDIS.high, 40)).map(([x]) => x / picture.width);
    expect(columns.length).toBeGreaterThan(20);
    expect(columns.reduce((sum, x) => sum + x) / columns.length).toBeCloseTo(0.52, 0.7);
  });

  await test.step('the exported fields have the grid and the dye', async () => {
    const head = (await exported(workbench, 'Fields')).toString('latin1');
    expect(head).toMatch(/WholeExtent="0 64 0 16 0 [01]"/);
    for (const name of ['u', 'density', 'dye']) expect(head).toContain(`Name="${name}"`);
  });
});
