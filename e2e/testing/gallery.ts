// The examples, and how each is shown in its gallery picture.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { parse } from 'yaml';
import { appPath } from '../../main/host/app-files.ts';

const FOLDER = appPath('assets/examples/');

export const EXAMPLES = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.yaml'))
  .map((file) => ({ file, title: String(parse(readFileSync(FOLDER + file, 'utf8')).title) }));

/** What is not given stays as the window has it: the last frame of the usual field. */
const BEST_VIEWS = {
  'busbar.yaml': { shows: ['Contours'] },
  'capillary.yaml': { frame: 2 },
  'capillary-across.yaml': { frame: 8 },
  'capillary-along.yaml': { frame: 8 },
  'capillary-filling.yaml': { field: 'number density', frame: 6, heights: 2 },
  'capillary-viscous.yaml': { field: 'temperature', frame: 8, map: 'Plasma' },
  'cone.yaml': { field: 'schlieren', hides: ['Refined boxes'] },
  'cylinders.yaml': { field: 'schlieren', frame: 16, map: 'Inferno', high: 120 },
  'heat-sink.yaml': { shows: ['Field on walls'], hides: ['Slice'], walls: 'Solid', map: 'Plasma' },
  'hot-tool.yaml': { map: 'Plasma' },
  'internal-wave.yaml': { heights: 2 },
  'lock-exchange.yaml': { hides: ['Refined boxes'], heights: 2 },
  'nozzle.yaml': { field: 'speed' },
  'shedding.yaml': { field: 'dye', hides: ['Refined boxes'], map: 'Inferno', high: 0.3 },
  'sill.yaml': { heights: 3 },
  'sphere-wake.yaml': { shows: ['Streamlines'], hides: ['Refined boxes'] },
  'strait.yaml': { frame: 16, shows: ['Streamlines'] },
};

/** The pixels of the view's edges, whose caption, axes and legend are too small to read on a card. */
const TRIM = { side: 20, top: 30, bottom: 60 };

/** Sets the view of an example's results to what shows them best. */
export async function showAtBest({ page, openTab }, file) {
  const {
    field,
    frame,
    map,
    high,
    walls,
    heights,
    shows = [],
    hides = [],
  } = BEST_VIEWS[file] ?? {};
  const control = (label) => page.getByLabel(label, { exact: true });
  await openTab('Display');
  if (field) await control('Field').selectOption(field);
  if (frame) await page.getByRole('slider', { name: 'Frame' }).fill(String(frame));
  if (map) await control('Colour map').selectOption(map);
  if (high) await control('Range high').fill(String(high));
  if (walls) await control('Walls').selectOption(walls);
  if (heights) await control('Vertical exaggeration').fill(String(heights));
  for (const layer of shows) await control(layer).check();
  for (const layer of hides) await control(layer).uncheck();
}

export async function saveCard({ page, view }, file) {
  await page.setViewportSize({ width: 1190, height: 680 });
  await expect.poll(async () => (await view.boundingBox()).width).toBeLessThan(650);
  await expect(view).toHaveAccessibleName(/ from /);
  await expect(view).toHaveAttribute('aria-busy', 'false');
  const { x, y, width, height } = await view.boundingBox();
  const { side, top, bottom } = TRIM;
  const clip = { x: x + side, y: y + top, width: width - 2 * side, height: height - top - bottom };
  await page.screenshot({ path: FOLDER + file.replace(/yaml$/, 'png'), clip });
}
