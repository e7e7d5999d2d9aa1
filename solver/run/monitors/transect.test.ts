import { expect, test } from 'vitest';
import { runCommand } from '../../../main/cli/testing/command.ts';
import { listTables, tableMap } from '../../view/table-maps.ts';

/** A steady current along x, sheared in z, over a bed that falls from 4 m to 8 m across it. */
const SHEAR = [0.3, 0.02];
const current = [`${SHEAR[0]} + ${SHEAR[1]} * z`, 0, 0];
const depthAt = (y) => 4 + y / 200;
const meanAt = (y) => SHEAR[0] - (SHEAR[1] * depthAt(y)) / 2;
const TRANSPORT = 800 * (SHEAR[0] * 6 - (SHEAR[1] / 2) * (112 / 3));

test('moorings, transects and depth averages find a sheared current over a sloping bed', () => {
  const { out, summary, stderr } = runCommand(
    {
      domain: { min: [0, 0, -9], max: [1600, 800, 0], cells: [32, 16, 12], periodic: ['x'] },
      geometry: { solid: [{ type: 'halfspace', point: [0, 0, -4], normal: [0, 1, 200] }] },
      physics: { model: 'incompressible', viscosity: 0, scalars: { dye: {} } },
      initial: { velocity: current, dye: 2 },
      refinement: {
        levels: 1,
        where: [{ region: { type: 'box', min: [400, 0, -2], max: [600, 200, 0] } }],
      },
      numerics: { limiter: 'none' },
      time: { end: 20, step: 10 },
      output: { every: 10, frames: false },
      monitors: [
        { name: 'square', type: 'transect', from: [513, 0], to: [513, 800] },
        { name: 'slant', type: 'transect', from: [1300, 900], to: [700, -100] },
        { name: 'side', type: 'transect', from: [1600, 0], to: [1600, 400] },
        { name: 'buoy', type: 'mooring', at: [300, 500] },
        { name: 'plan', type: 'depth-average' },
      ],
    },
    '--threads',
    '2',
  );
  const { square, slant, side, buoy } = summary?.monitors ?? expect.fail(stderr);
  expect(square.transport / TRANSPORT).toBeCloseTo(1, 5);
  expect(slant.transport / TRANSPORT).toBeCloseTo(-1, 5);
  expect(side.transport / (400 * (SHEAR[0] * 5 - (SHEAR[1] / 2) * (76 / 3)))).toBeCloseTo(1, 3);
  expect(square.dyeFlux).toBeCloseTo(2 * square.transport, 6);
  expect(buoy.u).toBeCloseTo(meanAt(500), 2.5);

  expect(listTables(out).map(({ name, axes }) => [name, ...axes].join())).toEqual([
    'buoy,time,z',
    'plan,x,y',
    'side,distance,z',
    'slant,distance,z',
    'square,distance,z',
  ]);
  const history = tableMap(out, 'buoy', 'u');
  expect([...history.across]).toEqual([0, 10, 20]);
  history.up.forEach((z, row) =>
    expect(history.values[3 * row]).toBeCloseTo(SHEAR[0] + SHEAR[1] * z, 3),
  );
  const plan = tableMap(out, 'plan', 'speed', 0);
  plan.up.forEach((y, row) => expect(plan.values[32 * row + 9]).toBeCloseTo(meanAt(y), 3));
  const sheet = tableMap(out, 'square', 'across');
  expect([sheet.values[0], sheet.values.at(-1)]).toEqual([
    NaN,
    expect.closeTo(SHEAR[0] + SHEAR[1] * sheet.up.at(-1), 3),
  ]);
});
