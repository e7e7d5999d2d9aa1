import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../main/cli/testing/command.ts';
import { loadCaseText } from '../../case/load-case.ts';
import { stepOfTubes } from '../../import/samples/step.ts';
import { runHere } from '../../run/run-here.ts';
import { capillaryTemplate } from './capillary.ts';

const [BORE, LENGTH] = [300e-6, 2e-3];
const SHORT = { length: '2 mm', cells: 6, vacuum: { length: '0.3 mm', radius: '0.45 mm' } };
/** The number density at 100 mbar and 20 °C. */
const FILLED = 1e4 / (1.380649e-23 * 293.15);
/** In kg/s. */
const SCCM_OF_ARGON = 2.9705e-8;

/** With a monitor of the volume between the ends. */
async function run(options, overrides = [], folder = '.') {
  const { text } = await capillaryTemplate.build(options, folder);
  const volume = '  - { name: volume, type: integral, of: abs(x) < length / 2 }\n';
  const monitored = text.replace('monitors:\n', `monitors:\n${volume}`);
  const all = ['output.frames=false', 'output.every=1', ...overrides];
  return runHere(loadCaseText(monitored, { file: 'capillary.yaml', folder, overrides: all }));
}

const frustum = (taper) => (LENGTH * BORE ** 2 * (1 + taper + taper ** 2)) / 3;

test.each([
  ['round', undefined, (Math.PI / 4) * frustum(1)],
  ['round', 0.6, (Math.PI / 4) * frustum(0.6)],
  ['square', undefined, frustum(1)],
  ['square', 1.4, frustum(1.4)],
])('a %s bore of taper %s has its volume', async (section, taper, volume) => {
  const { monitors } = await run({ ...SHORT, section, taper, fill: { tubes: 0 } }, ['time.end=0']);
  expect(monitors.volume.value / volume).toBeCloseTo(1, 3);
  expect(monitors.axis.peak / FILLED).toBeCloseTo(1, 6);
});

test.each([
  [{ tubes: 3 }, undefined, 2],
  [{ tubes: 2, angles: [0, 180] }, undefined, 1],
  [{ at: ['-0.5 mm', 0], angles: [90, 225] }, undefined, 0],
  [{ tubes: 4 }, 2, 1],
])('the tubes %j deliver their flow, whatever is mirrored', async (tubes, dimension, planes) => {
  const options = {
    ...SHORT,
    gas: 'argon',
    dimension,
    fill: { ...tubes, flow: '10 sccm', valve: 1 },
  };
  const { text } = await capillaryTemplate.build(options, '.');
  expect(text.split('type: symmetry')).toHaveLength(planes + 1);
  const { monitors, mesh } = await run(options, ['time.maxSteps=1']);
  expect(monitors.inlet.mass / SCCM_OF_ARGON).toBeCloseTo(-10, 2);
  expect(mesh.regions).toHaveLength(1);
});

test('each tube may have its own flow, timed by a table', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'valve.csv'), 'time (ns),open\n0,0\n100,1\n');
  const fill = { flow: ['10 sccm', '30 sccm'], file: 'valve.csv' };
  const options = { ...SHORT, gas: 'argon', dimension: 2, duration: '200 ns', fill };
  const { monitors, totals } = await run(options, ['output.every=100 ns'], folder);
  expect(monitors.inlet2.mass / monitors.inlet1.mass).toBeCloseTo(3, 6);
  expect(totals.mass.inflow / (40 * SCCM_OF_ARGON * 150e-9)).toBeCloseTo(1, 2);
});

test('a discharge gives its energy, and hollows the core', async () => {
  const discharge = { energy: '4 uJ', duration: '100 ns', diameter: '200 um' };
  const options = { ...SHORT, cells: 24, gas: 'argon', fill: { tubes: 0 }, discharge };
  const closed = ['default', 'xmax', 'ymax'].map((name) => `boundaries.${name}={ type: slip }`);
  const { totals, monitors } = await run(options, closed);
  expect((totals.energy.final - totals.energy.initial) / 4e-6).toBeCloseTo(1, 1.7);
  expect(monitors.core.numberDensity).toBeLessThan(0.9 * FILLED);
});

test('a CAD model is laid along x, and fed through the gap between its parts', async () => {
  const folder = scratchFolder();
  const halves = [
    [1, 1.9],
    [2.1, 3],
  ].map((heights, half) => ({ name: `half${half}`, radii: [0.15, 1], heights }));
  writeFileSync(join(folder, 'cell.step'), stepOfTubes(halves));
  const cad = { file: 'cell.step', axis: 'z' };
  const fill = { flow: '10 sccm', valve: 1 };
  const options = {
    ...SHORT,
    length: undefined,
    gas: 'argon',
    cad,
    fill,
    symmetry: ['x', 'y', 'z'],
  };
  const { monitors } = await run(options, ['time.maxSteps=1'], folder);
  const volume = Math.PI * (0.15 ** 2 * 1.8 + 0.45 ** 2 * 0.2) * 1e-9;
  expect(monitors.volume.value / volume).toBeCloseTo(1, 1.7);
  expect(monitors.inlet.mass / SCCM_OF_ARGON).toBeCloseTo(-10, 2);
});

test('a valve is read in per cent, and numbers that seem to lack their units are pointed out', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'valve.csv'), 'time (us),volts,opening (%)\n0,0,0\n2,5,50\n');
  const notesOn = async (options) =>
    (await capillaryTemplate.build(options, folder)).notes.join('\n');
  const fill = (column) => ({ file: 'valve.csv', columns: ['time', column] });
  expect(await notesOn({ fill: fill('opening'), bore: 3e-4 })).not.toMatch(/opens to|no unit/);
  expect(await notesOn({ fill: { ...fill('volts'), flow: 200 } })).toMatch(
    /200 kg\/s.*\n.*opens to 5 times/,
  );
});

test.each([
  [{ vacuum: { pressure: '1 bar' } }, /vacuum.pressure: must be below/],
  [{ bor: 1 }, /bor: unknown key.*bore/],
  [{ bore: '-1 mm' }, /bore: must be above zero/],
  [{ fill: { at: ['3 mm'] } }, /fill.at: a tube would reach beyond/],
  [{ fill: { pressure: [1, 2, 3] } }, /fill.pressure: give one value, or one for each of the 2/],
  [{ fill: { pressure: 1, flow: 1 } }, /not both/],
  [{ section: 'square', dimension: 2 }, /dimension: only/],
  [{ taper: 2, symmetry: ['x'] }, /symmetry: .* not its own mirror image along x/],
  [{ fill: { file: 'none.csv' } }, /none.csv/],
])('%j is refused', async (options, message) => {
  await expect(capillaryTemplate.build(options, '.')).rejects.toThrow(message);
});
