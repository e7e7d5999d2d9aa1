import type { Vector } from '../../common/vector.ts';
import type { March } from '../../run/march.ts';
import { valuesAt } from '../../run/solve-here.ts';
import { type Figure, near } from '../report/comparison.ts';
import { type Keys, OUTFLOW, SLIP } from '../shared/keys.ts';
import { complete } from '../shared/runs.ts';
import type { Study } from '../study.ts';
import { DENSITY, densityRange, PHYSICS } from './gas.ts';
import { coneSurface } from './taylor-maccoll.ts';

const DEGREE = Math.PI / 180;

interface Cone {
  readonly mach: number;
  readonly halfAngle: number;
  /** The least and the greatest density in the paper's figure, over the stream's. */
  readonly densities: readonly [number, number];
}

function streamKeys(velocity: readonly number[]): Keys {
  const stream = { density: DENSITY, pressure: 1, velocity };
  const boundaries = { xmin: { type: 'inflow', ...stream }, default: OUTFLOW, body: SLIP };
  return { physics: PHYSICS, initial: stream, boundaries };
}

/** The surface is compared with the exact conical flow, and the extremes with the paper's figure. */
function figuresOf(march: March, cone: Cone, surface: readonly Vector[]): Figure[] {
  const exact = coneSurface(cone.mach, cone.halfAngle);
  const mean = (name: string): number =>
    valuesAt(march.setting.solution, name, surface).reduce((sum, value) => sum + value) /
    surface.length;
  const [least, greatest] = densityRange(march);
  return [
    near(
      'overpressure on the cone, beside the exact',
      mean('pressure') - 1,
      exact.pressure - 1,
      0.03,
    ),
    near('density on the cone, beside the exact', mean('density') / DENSITY, exact.density, 0.01),
    near('greatest density', greatest, cone.densities[1], 0.1),
    near('least density', least, cone.densities[0], 0.1),
  ];
}

/** Shares of a cone's length, away from its tip and its shoulder. */
const STATIONS = [0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8];

async function measureCone(): Promise<Figure[]> {
  const shape = { mach: 1.597, halfAngle: 9.5 * DEGREE, densities: [0.13, 1.27] } as const;
  const [tip, radius] = [16, 6.86];
  const length = radius / Math.tan(shape.halfAngle);
  const march = await complete({
    ...streamKeys([shape.mach, 0]),
    domain: { min: [0, 0], max: [128, 64], cells: [192, 96], axisymmetric: true },
    geometry: {
      solid: [
        { type: 'cone', name: 'body', from: [tip, 0], to: [tip + length, 0], radii: [0, radius] },
      ],
    },
    refinement: {
      levels: 1,
      ratio: 4,
      where: [{ walls: 'all' }, { jump: 'density', above: 0.02 }],
    },
    time: { end: 206.1 },
  });
  const surface = STATIONS.map((share): Vector => [tip + share * length, share * radius, 0]);
  return figuresOf(march, shape, surface);
}

async function measureConeCylinder(): Promise<Figure[]> {
  const shape = { mach: 2.33, halfAngle: 8.58 * DEGREE, densities: [0.2, 1.19] } as const;
  const [tip, radius, end] = [2, 0.9, 12];
  const length = radius / Math.tan(shape.halfAngle);
  const shoulder = [tip + length, 0, 0];
  const parts = [
    { type: 'cone', from: [tip, 0, 0], to: shoulder, radii: [0, radius] },
    { type: 'cylinder', from: shoulder, to: [end, 0, 0], radius },
  ];
  // The stream has the paper's pitch and yaw, in place of the body.
  const velocity = [1, 0.06 * DEGREE, 0.03 * DEGREE].map((share) => share * shape.mach);
  const wake = { type: 'cylinder', from: [end, 0, 0], to: [end + 3, 0, 0], radius };
  const march = await complete({
    ...streamKeys(velocity),
    domain: { min: [0, -4, -4], max: [24, 4, 4], cells: [36, 12, 12] },
    geometry: { solid: [{ type: 'union', name: 'body', of: parts }] },
    refinement: { levels: 2, ratio: [2, 4], where: [{ walls: 'all' }, { region: wake }] },
    time: { end: 15 },
  });
  const surface = STATIONS.map((share, turn): Vector => [
    tip + share * length,
    share * radius * Math.cos(turn),
    share * radius * Math.sin(turn),
  ]);
  return figuresOf(march, shape, surface);
}

const WAKE = {
  quantities: ['least density'],
  reason: "It lies in the wake, which only a scheme's own dissipation shapes",
};

export const cone: Study = {
  title: 'Section 4.3: Mach 1.597 past a cone, round its axis',
  grids: '192×96, refined to 768×384',
  shortfalls: [WAKE],
  measure: measureCone,
};

export const coneCylinder: Study = {
  title: 'Section 4.4: Mach 2.33 past a cone-cylinder, at t = 15 for 37.5',
  grids: '36×12×12, refined to 288×96×96',
  shortfalls: [
    {
      quantities: ['density on the cone, beside the exact'],
      reason: 'The unresolved tip heats the gas along the wall, as it does in the paper',
    },
    WAKE,
  ],
  measure: measureConeCylinder,
};
