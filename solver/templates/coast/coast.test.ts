import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { kerf, scratchFolder } from '../../../main/cli/testing/command.ts';
import { loadCase, loadCaseText } from '../../case/load-case.ts';
import { compileExpression } from '../../expression/evaluate.ts';
import { asciiGrid } from '../../import/samples/ascii-grid.ts';
import { straitGrid } from '../../import/samples/strait.ts';
import { runHere } from '../../run/run-here.ts';
import { coastTemplate } from './coast.ts';

const STRAIT = 'assets/examples/samples/strait.asc';
const COARSE = { cellSize: 400, layers: 4, duration: '20 min' };

async function built(options, folder = '.') {
  const { text, notes } = await coastTemplate.build({ ...COARSE, ...options }, folder);
  const setup = loadCaseText(text, { file: 'coast.yaml', folder, overrides: ['output={}'] });
  return { setup, notes: notes.join('\n') };
}

/** A folder with `bed.asc`, which is 4 km square. */
function folderWithBed(heightAt, more = {}) {
  const folder = scratchFolder();
  const bed = asciiGrid({ size: [40, 40], corner: [500_000, 5_000_000], step: 100 }, (x, y) =>
    heightAt(x - 500_000, y - 5_000_000),
  );
  for (const [name, text] of Object.entries({ 'bed.asc': bed, ...more }))
    writeFileSync(join(folder, name), text);
  return folder;
}

/** A shore in the west with a pond behind it. The sea is 10 m deep from x = 2 km on. */
const shore = (x, y) => (Math.hypot(x - 400, y - 2000) < 250 ? -3 : Math.max(-10, 10 - x / 100));

test("the sample's file is what its script writes", () => {
  expect(readFileSync(STRAIT, 'utf8')).toBe(straitGrid());
});

test('a measured tide passes a shore with a pond, a river, a release and a profile', async () => {
  const folder = folderWithBed(shore, {
    'current.csv': 'time (min),current (cm/s)\n0,0\n10,20\n60,20\n',
    'cast.csv': 'depth,temperature,salinity\n0,20,33\n10,12,35\n',
  });
  const { setup, notes } = await built(
    {
      file: 'bed.asc',
      crs: 'EPSG:32631',
      tide: { file: 'current.csv', from: 'north' },
      profile: { file: 'cast.csv' },
      river: { at: [500_000, 5_001_000], discharge: 5 },
      release: { at: [503_000, 5_002_000], rate: 2 },
      wind: [3, 4],
    },
    folder,
  );
  const { status, mesh, monitors, totals, ranges } = await runHere(setup);
  expect(notes).toMatch(/from the north to the south.*Ponds/s);
  expect(setup.physics.latitude).toBeCloseTo(45.17, 2);
  expect([status, mesh.regions.length]).toEqual(['finished', 1]);
  expect(monitors.narrows.transport / (0.2 * 25_000)).toBeCloseTo(1, 1);
  expect(totals.dye.final / (2 * 1200)).toBeCloseTo(1, 2);
  expect(ranges.temperature).toEqual([expect.closeTo(286, -0.5), expect.closeTo(292.5, -0.5)]);
});

test('a transect over the sill has the chosen current there, and a wind along it', async () => {
  const transect = { from: [5000, 1500], to: [1000, 1500] };
  const options = { file: STRAIT, transect, wind: [-2, 7], mooring: [3000, 1500], cellSize: 100 };
  const { setup } = await built({ ...options, duration: 44_714 / 4, layers: 12 });
  const { monitors } = await runHere(setup);
  expect(setup.boundaries.ymax.wind[0].value).toBe(2);
  expect(monitors.mooring.u).toBeCloseTo(0.3, 1.5);
});

test.each([
  ['Depth [m],Temp [°C],Sal [PSU]\n0,20,33\n20,10,35\n', 34],
  ['depth (ft);temperature (K);salinity (g/kg)\n0;293,15;33\n65,6168;283,15;35\n', 34],
  ['z,PSAL,water_temp_F\n0,33,68\n-20,35,50\n', 34],
  ['pressure (dbar),t090C\n0,20\n20,10\n', 35],
  ['0 20 33\n20 10 35\n', 34],
])('the profile %j has 15 °C at a depth of 10 m', async (text, salinity) => {
  const folder = folderWithBed(shore, { 'cast.csv': text });
  const { setup } = await built({ file: 'bed.asc', profile: { file: 'cast.csv' } }, folder);
  const valueOf = (field) => compileExpression(setup.initial[field], ['z'])([-10]);
  expect(valueOf('temperature')).toBeCloseTo(288.15, 4);
  expect(valueOf('salinity')).toBeCloseTo(salinity, 4);
});

test('a place far from the water is moved there, with a note', async () => {
  const { notes } = await built({
    file: STRAIT,
    mooring: [16_000, 1500],
    river: { at: [3000, 600], discharge: 1 },
  });
  expect(notes.match(/The .* from the water/g)).toEqual(['The mooring is 10000 m from the water']);
});

test("a tide's table that does not span the run draws a note", async () => {
  const folder = folderWithBed(shore, { 'current.csv': 'time,current\n0,0\n36,0.4\n' });
  const { notes } = await built({ file: 'bed.asc', tide: { file: 'current.csv' } }, folder);
  expect(notes).toMatch(/table runs from 0 to 0.01 h, and the run from 0 to 0.333 h/);
});

test('a bay with one mouth gets a wind, since no tide can fill it', async () => {
  const folder = folderWithBed((x, y) => Math.hypot(x - 4000, y - 2000) / 150 - 10);
  const { setup, notes } = await built({ file: 'bed.asc' }, folder);
  expect(notes).toMatch(/Only the east is open/);
  expect((await runHere(setup)).ranges.u[1]).toBeGreaterThan(0.005);
});

test.each([
  [{ crop: { min: [2800, 2500], max: [3200, 2900] } }, /it has no water/],
  [{ tide: { from: 'north' } }, /tide.from: the north side has no water.* west, east/],
  [{ temperature: [18, 15] }, /temperature\[0\]: must be that of liquid water/],
  [{ profile: { file: STRAIT } }, /^assets.*strait.asc:8: the first column/],
  [{ tide: { sped: 1 } }, /Did you mean "speed"/],
])('%j is refused', async (options, message) => {
  await expect(built({ file: STRAIT, ...options })).rejects.toThrow(message);
});

test('kerf new writes a case that finds its file from another folder, and spares an old one', () => {
  const out = join(scratchFolder(), 'cases', 'strait.yaml');
  const words = [
    'new',
    'coast',
    '--set',
    `file=${STRAIT}`,
    '--set',
    'tide.speed=1 knot',
    '--out',
    out,
  ];
  expect(kerf(...words).stdout).toMatch(/rigid lid/);
  const { geometry, parameters } = loadCase(out);
  expect(readFileSync(join(out, '..', geometry.solid[0].file), 'utf8')).toBe(straitGrid());
  expect(parameters.current).toBe('0.514444 m/s');
  expect(kerf(...words)).toMatchObject({ status: 2, stderr: expect.stringMatching(/already/) });
});
