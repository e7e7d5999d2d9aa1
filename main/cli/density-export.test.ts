import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PYTHON, readWithPython } from '../../solver/export/testing/readers.ts';
import { kerf, runCommand } from './testing/command.ts';

/** The number density of any ideal gas at 1 Pa and 300 K. */
const UNIT = 1 / (1.380649e-23 * 300);

function runOf(keys, pressure) {
  const gas = { physics: { model: 'compressible', gas: { gamma: 1.4 } }, time: { end: 1e-6 } };
  const initial = { pressure, temperature: 300 };
  return runCommand({ ...gas, initial, ...keys }, '--threads', '1').out;
}

function exported(out, format) {
  const { status, stdout, stderr } = kerf('export', out, '--format', format, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).path;
}

const firstFrame = (out, format) => readWithPython(join(exported(out, format), 'density_00000.h5'));

/** Each value is where WarpX takes it to be. */
function expectDensity({ points }, exact, digits) {
  const errors = points.map(([value, ...place]) => Math.abs(value / UNIT - exact(...place)));
  expect(Math.max(...errors)).toBeCloseTo(0, digits);
}

test.skipIf(!PYTHON)('a mirrored 3D run is written whole, with the beam along z', () => {
  const keys = {
    domain: { min: [0, -1, -1], max: [3, 1.5, 1], cells: [6, 10, 8] },
    geometry: { solid: [{ type: 'halfspace', point: [0, 1, 0], normal: [0, -1, 0] }] },
    boundaries: { xmin: { type: 'symmetry' } },
  };
  const out = runOf(keys, '9 + x + 2 * y + 4 * z');
  const cartesian = firstFrame(out, 'openpmd');
  expect(readdirSync(join(out, 'exports', 'openpmd'))).toHaveLength(2);
  expect(cartesian.root).toMatchObject({
    openPMD: 'text 1.1.0',
    openPMDextension: 'uint32 0',
    basePath: 'text /data/%T/',
    meshesPath: 'text meshes/',
    iterationEncoding: 'text fileBased',
    iterationFormat: 'text density_%05T',
    date: expect.stringMatching(/^text \d{4}-\d\d-\d\d \d\d:\d\d:\d\d \+0000$/),
  });
  expect(cartesian.iteration).toEqual({
    time: 'float64 0.0',
    dt: 'float64 0.0',
    timeUnitSI: 'float64 1.0',
  });
  expect(cartesian).toMatchObject({ type: 'float64', shape: [10, 8, 12] });
  expect(cartesian.record).toMatchObject({
    geometry: 'text cartesian',
    dataOrder: 'text C',
    axisLabels: "text ['x', 'y', 'z']",
    gridSpacing: 'float64 [0.25, 0.25, 0.5]',
    gridGlobalOffset: 'float64 [-0.875, -0.875, -2.75]',
    position: 'float64 [0.0, 0.0, 0.0]',
    unitDimension: 'float64 [-3.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]',
    gridUnitSI: 'float64 1.0',
    unitSI: 'float64 1.0',
    timeOffset: 'float64 0.0',
  });
  expectDensity(cartesian, (x, y, z) => (x > 1 ? 0 : 9 + Math.abs(z) + 2 * x + 4 * y), 10);

  const { points } = firstFrame(out, 'thetamode');
  const inner = points.filter(([, r]) => r < 0.9);
  expectDensity({ points: inner }, (_r, z) => 9 + Math.abs(z), 10);
});

test.skipIf(!PYTHON)('a round bore keeps its area', () => {
  const bore = { type: 'cylinder', from: [-1, 0.03, 0], to: [2, 0.03, 0], radius: 0.8 };
  const domain = { min: [0, -1, -1], max: [1, 1, 1], cells: [2, 16, 16] };
  const { points } = firstFrame(runOf({ domain, geometry: { fluid: [bore] } }, 1), 'openpmd');
  const share = points.reduce((sum, [value]) => sum + value / UNIT, 0) / points.length;
  expect((4 * share) / (Math.PI * 0.8 ** 2)).toBeCloseTo(1, 1);
});

test.skipIf(!PYTHON)('an axisymmetric run is one mode, a body of revolution or a table', () => {
  const domain = { min: [-1, 0], max: [1, 1], cells: [4, 20], axisymmetric: true };
  const out = runOf({ domain, output: { fields: ['numberDensity'] } }, '3 + x + y^2');
  const mode = firstFrame(out, 'thetamode');
  expect(mode.shape).toEqual([1, 41, 4]);
  expect(mode.record).toMatchObject({
    geometry: 'text thetaMode',
    geometryParameters: 'text m=1;imag=+',
    axisLabels: "text ['r', 'z']",
    gridGlobalOffset: 'float64 [0.0, -0.75]',
  });
  expectDensity({ points: mode.points.filter(([, r]) => r < 0.98) }, (r, z) => 3 + z + r ** 2, 2);

  const { points } = firstFrame(out, 'openpmd');
  const clear = points.filter(([, x, y]) => Math.abs(Math.hypot(x, y) - 1) > 0.03);
  const exact = (x, y, z) => (Math.hypot(x, y) > 1 ? 0 : 3 + z + x ** 2 + y ** 2);
  expectDensity({ points: clear }, exact, 2);

  const [heading, ...rows] = readFileSync(exported(out, 'axis'), 'utf8').trimEnd().split('\n');
  expect([heading, rows.length]).toEqual(['time,x,numberDensity', 8]);
  const table = rows.map((row) => row.split(',').map(Number).slice(1).reverse());
  expectDensity({ points: table }, (x) => 3 + x, 2);
});

test('a run without a gas, or without an axis, is refused', () => {
  const domain = { min: [0, 0], max: [1, 1], cells: [4, 4] };
  const potential = runCommand({ domain, physics: { model: 'poisson' } }, '--threads', '1').out;
  for (const [out, message] of [
    [potential, /only a gas has a number density/],
    [runOf({ domain }, 1), /a planar run has no axis/],
  ]) {
    const { status, stderr } = kerf('export', out, '--format', 'thetamode');
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  }
});
