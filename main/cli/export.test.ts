import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PYTHON, readWithPython } from '../../solver/export/testing/readers.ts';
import { asciiGrid } from '../../solver/import/samples/ascii-grid.ts';
import { kerf, runCommand, scratchFolder } from './testing/command.ts';

const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);

function exported(out, format, ...words) {
  const { status, stdout, stderr } = kerf('export', out, '--format', format, '--json', ...words);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** A refined gas round a ball, beside a solid that is wide enough for boxes to be left out. */
function gasCase(cells, more = {}) {
  const along = (entries) => entries.slice(0, cells.length);
  const region = { type: 'box', min: along([0.2, 0.2, 0.2]), max: along([0.7, 0.7, 0.7]) };
  return {
    domain: { min: along([0, 0, 0]), max: along([8, 1, 1]), cells, ...more },
    geometry: {
      solid: [
        { type: 'sphere', center: along([0.6, 0.5, 0.5]), radius: 0.2 },
        { type: 'halfspace', point: along([1.53, 0, 0]), normal: along([-1, 0, 0]) },
      ],
    },
    physics: { model: 'compressible', gas: { gamma: 1.4 } },
    initial: { density: '1 + x + 2 * y', pressure: 'x < 0.3 ? 3 : 1' },
    refinement: { levels: 1, ratio: cells.length === 2 ? 4 : 2, where: [{ region }] },
    time: { end: 0.02 },
    monitors: [{ name: 'moment', type: 'integral', of: 'density * x' }],
  };
}

test.skipIf(!PYTHON).each([
  ['2D', gasCase([160, 16]), 8],
  ['3D', gasCase([80, 8, 8]), 8],
  ['axisymmetric', gasCase([160, 16], { axisymmetric: true }), 8 * Math.PI],
])('yt finds the totals of a refined %s run in its plotfiles', (space, keys, domain) => {
  const { out, summary } = runCommand(keys, '--threads', '1');
  const { path } = exported(out, 'plotfile');
  const found = readWithPython(join(path, 'plt00001'), 'density');
  // yt puts a cut cell at the radius of its centre, and not of its fluid.
  const digits = space === 'axisymmetric' ? 3 : 11;
  expect(found).toMatchObject({ time: 0.02, levels: 2, domain: expect.closeTo(domain, 10) });
  expect(found.volume / summary.mesh.fluidVolume).toBeCloseTo(1, digits);
  expect(found.total / summary.totals.mass.final).toBeCloseTo(1, digits);
  expect(found.moment / summary.monitors.moment.value).toBeCloseTo(1, 1.5);
  expect(readFileSync(join(path, 'frames.visit'), 'utf8')).toBe(
    'plt00000/Header\nplt00001/Header\n',
  );
});

test('CSV and NetCDF hold the mass of a refined run, and a failure loses nothing', () => {
  const { out, folder, summary } = runCommand(gasCase([160, 16]), '--threads', '1');
  const { path } = exported(out, 'csv', '--frames', 'last', '--fields', 'density');
  const [header, ...rows] = readFileSync(path, 'utf8').trimEnd().split('\n');
  const masses = rows.map((row) =>
    row
      .split(',')
      .slice(4)
      .map(Number)
      .reduce((a, b) => a * b),
  );
  expect(header).toBe('time,level,x,y,dx,dy,volumeFraction,density');
  expect(rows.length).toBe(summary.mesh.cells);
  expect(sumOf(masses)).toBeCloseTo(summary.totals.mass.final, 11);

  for (const level of PYTHON ? [0, 1] : []) {
    const file = exported(out, 'netcdf', '--overwrite', '--level', String(level)).path;
    const { density, volumeFraction, x } = readWithPython(file).variables;
    const amounts = density.values.map((value, cell) => value * volumeFraction.values[cell]);
    expect(x.values.length).toBe(160 * 4 ** level);
    expect((8 * sumOf(amounts)) / amounts.length).toBeCloseTo(summary.totals.mass.final, 11);
    expect(density).toMatchObject({ units: 'kg m-3', dimensions: ['time', 'y', 'x'] });
    expect(density.values.at(-1)).toBeNull();
  }

  const refusal = (...words) => {
    const { status, stderr } = kerf('export', out, '--format', ...words);
    expect(status).toBe(2);
    return stderr;
  };
  const notes = join(folder, 'notes');
  mkdirSync(notes);
  writeFileSync(join(notes, 'mine.txt'), '');
  expect(refusal('plotfile', '--out', notes, '--overwrite')).toMatch(/more than an earlier export/);
  expect(existsSync(join(notes, 'mine.txt'))).toBe(true);
  expect(refusal('csv')).toMatch(/there already/);
  expect(refusal('csv', '--fields', 'densty')).toMatch(/Did you mean "density"/);
  expect(refusal('csv', '--frames', '7')).toMatch(/numbered from 0 to 1/);
  rmSync(join(out, 'frames', 'frame-00001'), { recursive: true });
  expect(refusal('csv', '--overwrite')).toMatch(/\.vti: it cannot be read/);
  expect(readFileSync(path, 'utf8').trimEnd().split('\n').length).toBe(rows.length + 1);
});

test('a run can be exported once its table has gone', () => {
  const file = join(scratchFolder(), 'warmth.csv');
  writeFileSync(file, 'x,T\n0,300\n1,320\n');
  const { out } = runCommand({
    tables: { warmth: { file } },
    domain: { min: [0, 0], max: [1, 1], cells: [4, 4] },
    physics: { model: 'heat' },
    initial: { temperature: 'warmth(x)' },
    time: { end: 0 },
  });
  rmSync(file);
  expect(readFileSync(exported(out, 'csv').path, 'utf8').split('\n')[1]).toMatch(/,1,302\.5$/);
});

/** A current along a shore, whose depth grows by 1 m in 100 m from 200 m north of the corner. */
function shoreRun(layout, toMetres, terrain, [x, y]) {
  const file = join(scratchFolder(), 'bed.asc');
  writeFileSync(
    file,
    asciiGrid(layout, (_east, north) => 2 - toMetres(north) / 100),
  );
  return runCommand(
    {
      title: 'Bahía',
      domain: { min: [x, y, -8], max: [x + 400, y + 800, 0], cells: [4, 8, 8] },
      geometry: { solid: [{ type: 'terrain', file, ...terrain }] },
      physics: { model: 'incompressible', viscosity: 0, seawater: {}, scalars: { salinity: {} } },
      initial: { velocity: [0.2, 0, 0] },
      boundaries: { xmin: { type: 'inflow', velocity: [0.2, 0, 0] }, xmax: { type: 'outflow' } },
      time: { end: 60, step: 60 },
    },
    '--threads',
    '1',
  ).out;
}

test.skipIf(!PYTHON)('a coast in UTM has its CF attributes, its mask and its mean current', () => {
  const corner = [499_950, 4_999_950];
  const layout = { size: [12, 12], corner: [499_800, 4_999_800], step: 100 };
  const out = shoreRun(layout, (north) => north - corner[1], { crs: 'EPSG:32631' }, corner);
  const { path } = exported(out, 'netcdf', '--start', '2024-02-01T06:30+01:00');
  const { attributes, dates, variables, fractions } = readWithPython(path);
  const { crs, latitude, longitude, land_mask: mask, depth, u_mean: mean, salinity } = variables;
  expect(attributes).toMatchObject({ Conventions: 'CF-1.8', title: 'Bahía' });
  expect(dates).toEqual(['2024-02-01 05:30:00', '2024-02-01 05:31:00']);
  expect(fractions).toBeCloseTo(4 * 18, 8);
  expect(variables.x).toMatchObject({ axis: 'X', standard_name: 'projection_x_coordinate' });
  expect(variables.z).toMatchObject({ axis: 'Z', positive: 'up', units: 'm' });
  expect(crs).toMatchObject({
    grid_mapping_name: 'transverse_mercator',
    longitude_of_central_meridian: 3,
    latitude_of_projection_origin: 0,
    scale_factor_at_central_meridian: 0.9996,
    false_easting: 500_000,
    false_northing: 0,
    semi_major_axis: 6_378_137,
    crs_wkt: expect.stringContaining('31N'),
  });
  // On the central meridian, 5000 km of northing is at 45.153477° north.
  expect([longitude.values[0], latitude.values[0]]).toEqual(
    [3, 45.153477].map((each) => expect.closeTo(each, 5)),
  );
  expect(mask.values).toEqual(mask.values.map((_, column) => Number(column < 8)));
  expect([depth.values[0], depth.values.at(-1)]).toEqual([null, expect.closeTo(5.5, 8)]);
  expect(mean.values.slice(8)).toEqual(Array(24).fill(expect.closeTo(0.2, 6)));
  expect(salinity).toMatchObject({
    dimensions: ['time', 'z', 'y', 'x'],
    standard_name: 'sea_water_practical_salinity',
    units: '1',
    coordinates: 'latitude longitude',
    grid_mapping: 'crs',
  });
});

test.skipIf(!PYTHON)('a coast in degrees is mapped about its origin', () => {
  const layout = { size: [20, 20], corner: [149.99, -36.01], step: 0.001 };
  const terrain = { crs: 'EPSG:4326', origin: [150, -36] };
  const out = shoreRun(layout, (north) => 111_000 * (north + 36), terrain, [-50, -50]);
  const { crs, latitude, longitude } = readWithPython(exported(out, 'netcdf').path).variables;
  expect(crs).toMatchObject({
    grid_mapping_name: 'azimuthal_equidistant',
    longitude_of_projection_origin: 150,
    latitude_of_projection_origin: expect.closeTo(-36, 8),
    inverse_flattening: 298.257223563,
  });
  expect([longitude.values[0], latitude.values[0]]).toEqual(
    [150, -36].map((each) => expect.closeTo(each, 7)),
  );
});
