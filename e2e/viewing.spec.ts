import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { ENDLESS_CASE } from './testing/cases.ts';
import { isNear, pixelsWhere, readPng, shareChanged, shareWhere } from './testing/pixels.ts';
import { VIRIDIS } from './testing/pixels.ts';
import { expect, test } from './testing/workbench.ts';

/** A sine that decays over an insulated bed, which leaves 48% of the cells in row 3. */
const COOLING = `kerf: 1
domain: { min: [0, 0], max: [1, 0.5], cells: [32, 16] }
geometry: { solid: [{ type: halfspace, name: bed, point: [0, 0.11], normal: [0, 1] }] }
physics: { model: heat, diffusivity: 1 / pi^2 }
initial: { temperature: sin(pi * x) }
boundaries: { xmin: { type: dirichlet, value: 0 }, xmax: { type: dirichlet, value: 0 } }
time: { end: 1, step: 0.025 }
exact: { temperature: exp(-t) * sin(pi * x) }
monitors: [{ name: middle, type: probe, at: [0.5, 0.3] }]
output: { every: 0.25 }
`;
const exact = (x, time) => Math.exp(-time) * Math.sin(Math.PI * x);

/** Its solution is the square of the distance from the origin. */
const BOWL = `kerf: 1
domain: { min: [-1, -1, -1], max: [1, 1, 1], cells: [16, 16, 16] }
physics: { model: poisson, source: 6 }
boundaries: { default: { type: dirichlet, value: x^2 + y^2 + z^2 } }
`;

async function openCase({ workbench, folder }, text) {
  writeFileSync(join(folder, 'trial.yaml'), text);
  await workbench.choose('Open', 'trial.yaml');
  await expect(workbench.page.getByRole('heading', { level: 1 })).toHaveText('trial.yaml');
  await workbench.look();
}

const rowsOf = (csv) =>
  String(csv)
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));

test('a run is stepped through, probed and exported', async ({ workbench, folder }) => {
  const { page, view, status, press, pick, openTab, look, download } = workbench;
  const card = page.getByRole('region', { name: 'Picked cell' });
  const told = (label) => card.getByRole('term').filter({ hasText: label }).locator('+ dd');
  const exported = async (kind, choose = async () => {}) => {
    await press('Export');
    await pick(kind);
    await choose();
    return download(() => page.getByRole('dialog').getByRole('button', { name: 'Export' }).click());
  };
  await openCase({ workbench, folder }, COOLING);

  await test.step('the smallest cell is found, and a click tells of another', async () => {
    await openTab('Mesh');
    await press('Go to the smallest cell');
    await expect(told('Fraction')).toHaveText('0.48');
    await expect(told('Apertures y')).toHaveText('0, 1');
    await expect(told('Normal')).toHaveText('0, -1');
    await expect(told('Wall')).toHaveText('bed');
    // Twelve cells span the view, and the middle of the picked cell's fluid is in its middle.
    const { width, height } = await view.boundingBox();
    await view.click({ position: { x: width / 2, y: height / 2 - (2 * height) / 12 } });
    await expect(card).toContainText('Cell 0, 5');
    await expect(told('Fraction')).toHaveText('1');
    await press('Fit the view');
  });

  await test.step('the timeline steps and plays, and the picked cell follows', async () => {
    await press('Run');
    await expect(status).toHaveText(/^Finished/);
    await expect(view).toHaveAccessibleName(/^View of temperature \(K\) .* at t = 1 s$/);
    await view.press('Enter');
    const x =
      (Number(/Cell (1[56]),/.exec(await card.getByText(/Cell 1[56],/).innerText())[1]) + 0.5) / 32;
    const value = async () => Number.parseFloat(await told('temperature').innerText());
    await expect.poll(value).toBeCloseTo(exact(x, 1), 2);
    await press('Previous frame');
    await expect(view).toHaveAccessibleName(/t = 750 ms$/);
    await expect.poll(value).toBeCloseTo(exact(x, 0.75), 2);
    await page.getByRole('slider', { name: 'Frame' }).fill('0');
    await expect(view).toHaveAccessibleName(/t = 0 s$/);
    await press('Play the frames');
    await expect(page.getByLabel('Shown frame')).toHaveText('Frame 5 of 5');
    await expect(page.getByRole('button', { name: 'Play the frames' })).toBeVisible();
  });

  await test.step('plots are saved as CSV and SVG', async () => {
    const monitor = rowsOf(await download(() => press('Save the plot as CSV')));
    expect(monitor.length).toBeGreaterThanOrEqual(40);
    for (const [time, value] of monitor) expect(value).toBeCloseTo(exact(0.5, time), 2);
    await press('Plot over time');
    await expect(page.getByRole('img', { name: 'Plot of temperature at a point' })).toBeVisible();
    expect(
      rowsOf(await download(() => press('Save the plot as CSV'))).map(([time]) => time),
    ).toEqual([0, 0.25, 0.5, 0.75, 1]);
    await press('Forget the cell');
    await pick('Along a line');
    await expect(page.getByRole('img', { name: 'Plot of temperature along a line' })).toBeVisible();
    const line = rowsOf(await download(() => press('Save the plot as CSV')));
    for (const [x, value] of line.slice(10, -10)) expect(value).toBeCloseTo(exact(x, 1), 2);
    const svg = String(await download(() => press('Save the plot as SVG')));
    expect(svg).toMatch(
      /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*temperature \(K\).*<path d="M/s,
    );
    await openTab('Monitors');
  });

  await test.step('a contour lies where the field has its value', async () => {
    await openTab('Display');
    await page.getByLabel('Range low').fill('0');
    await page.getByLabel('Range high').fill('exp(-1)');
    await page.getByLabel('Contours', { exact: true }).check();
    await page.getByLabel('Number of contours').fill('1');
    const image = await look();
    const across = (isWanted) => pixelsWhere(image, isWanted, [0.4, 0.42]).map(([x]) => x);
    const fluid = across(
      ([red, green, blue]) => Math.max(red, green, blue) - Math.min(red, green, blue) > 50,
    );
    const [left, right] = [Math.min(...fluid), Math.max(...fluid)];
    const inked = across(([red, green, blue]) => red > 95 && blue > 160 && green > red + 15);
    const places = inked
      .map((x) => (x - left) / (right - left))
      .filter((x) => x > 0.02 && x < 0.98);
    expect(places.length).toBeGreaterThan(4);
    for (const x of places) expect(Math.abs(x - 0.5)).toBeCloseTo(1 / 3, 1.7);
  });

  await test.step('a 4K picture has a legend in proportion', async () => {
    const legendShare = (image) =>
      pixelsWhere(image, isNear(VIRIDIS.middle, 30), [0.9, 1]).length / image.height ** 2;
    const small = readPng(await exported('Picture', () => pick('HD')));
    const large = readPng(await exported('Picture', () => pick('4K')));
    expect([small.width, small.height, large.width, large.height]).toEqual([1280, 720, 3840, 2160]);
    expect(legendShare(large) / legendShare(small)).toBeCloseTo(1, 0.5);
  });

  for (const format of ['MP4', 'WebM']) {
    await test.step(`a ${format} video has every frame`, async () => {
      const bytes = await exported('Video', async () => {
        await page.getByLabel('Width').fill('321');
        await page.getByLabel('Height').fill('180');
        await pick(format);
      });
      const input = new Input({ source: new BufferSource(bytes), formats: ALL_FORMATS });
      const track = await input.getPrimaryVideoTrack();
      expect((await input.getFormat()).name).toBe(format);
      expect([track.displayWidth, (await track.computePacketStats()).packetCount]).toEqual([
        320, 5,
      ]);
    });
  }

  await test.step('walls and fields are saved as STL and VTK', async () => {
    const stl = await exported('Walls');
    expect(stl.length).toBe(84 + 50 * stl.readUInt32LE(80));
    for (let start = 84; start < stl.length; start += 50) {
      const [normal, ...heights] = [4, 16, 28, 40].map((offset) => stl.readFloatLE(start + offset));
      expect([normal, ...heights]).toEqual([1, ...heights.map(() => Math.fround(0.11))]);
    }
    const vtk = await exported('Fields');
    expect(String(vtk)).toMatch(
      /WholeExtent="0 32 0 16 0 0".*Name="temperature".*Name="volumeFraction"/s,
    );
    const first = vtk.indexOf('\n_') + 2 + 8;
    expect(vtk.readFloatLE(first + 4 * (8 * 32 + 7))).toBeCloseTo(exact(7.5 / 32, 1), 2);
  });

  await test.step('a study finds second order, and its runs show side by side', async () => {
    await openTab('Convergence');
    await press('Start study');
    await expect(page.getByLabel('Finding')).toHaveText(/^Order (1\.9|2\.0)\d in L1/);
    await expect(page.getByRole('button', { name: 'Start study' })).toBeVisible();
    await page.getByLabel('Quantity').selectOption('middle.temperature');
    await expect(page.getByLabel('Finding')).toHaveText(/^0\.3678\d* ± /);
    await openTab('Runs');
    await press('Show trial-study-1/run-1 side by side');
    await expect(view).toHaveAccessibleName(
      /trial-1, +t = 1 s beside trial-study-1\/run-1, +t = 1 s$/,
    );
    await press('Previous frame');
    await expect(view).toHaveAccessibleName(/750 ms beside .* 750 ms$/);
  });
});

test('a run is paused, stopped and resumed, and conserves mass', async ({ workbench, folder }) => {
  const { page, view, status, press, openTab, look } = workbench;
  const steps = () =>
    readFileSync(join(folder, 'runs', 'trial-1', 'monitors.csv'), 'utf8').split('\n').length;
  await openCase({ workbench, folder }, ENDLESS_CASE);
  await press('Run');
  await expect(view).toHaveAccessibleName(/^View of density/);
  await press('Pause the run');
  await expect(status).toHaveText(/^Paused/);
  await page.getByLabel('Field', { exact: true }).selectOption('Mach number');
  await expect(view).toHaveAccessibleName(/^View of Mach number/);
  const held = steps();
  await openTab('Monitors');
  const mass = page.getByRole('row', { name: /^mass/ }).getByRole('cell');
  expect(Number(await mass.first().innerText())).toBeCloseTo(2 - Math.PI / 16, 2);
  expect(Math.abs(Number(await mass.last().innerText()))).toBeLessThan(1e-11);
  await look();
  expect(steps()).toBe(held);
  await press('Continue the run');
  await expect.poll(steps).toBeGreaterThan(held);
  await press('Stop');
  await expect(status).toHaveText(/^Stopped/);
  const stopped = steps();
  await openTab('Runs');
  await press('Resume trial-1');
  await expect(page.getByLabel('Shown frame')).toHaveText('Live');
  await expect.poll(steps).toBeGreaterThan(stopped);
  await press('Stop');
});

test('a steady field in space has an isosurface and a volume', async ({ workbench, folder }) => {
  const { page, view, status, press, openTab, look } = workbench;
  const check = (label, isOn = true) => page.getByLabel(label, { exact: true }).setChecked(isOn);
  const isColoured = (colour) => Math.max(...colour) - Math.min(...colour) > 35;
  async function ballShare(value) {
    await page.getByLabel('Value of the isosurface').fill(String(value));
    return shareWhere(await look(), isColoured);
  }
  await openCase({ workbench, folder }, BOWL);
  await press('Run');
  await expect(status).toHaveText('Finished');
  await expect(view).toHaveAccessibleName(/^View of phi from \S+ to \S+$/);
  await expect(page.getByLabel('Shown frame')).toHaveText('Frame 1 of 1');
  await openTab('Display');
  await check('Slice', false);
  const empty = await look();
  await check('Isosurface');
  // A ball's picture is in proportion to the square of its radius.
  expect((await ballShare(0.8)) / (await ballShare(0.4))).toBeCloseTo(2, 0.8);
  await check('Isosurface', false);
  await check('Volume');
  expect(shareChanged(empty, await look())).toBeGreaterThan(0.05);
});
