import { compare } from '../report/comparison.ts';
import { box, type Keys, OUTFLOW } from '../shared/keys.ts';
import { inTurn } from '../shared/runs.ts';
import { endOf, isWhole, type Layer } from '../shared/snapshot.ts';
import type { Study } from '../study.ts';
import { bisect } from './bisect.ts';
import { DENSITY, GAMMA, PHYSICS } from './gas.ts';

const MACH = 1.2;
const TURN = Math.PI / 6;
const LAMBDA = Math.sqrt((GAMMA - 1) / (GAMMA + 1));

/** The angle of a ray of the fan from the ray on which the flow would be sonic. */
const rayOf = (mach: number): number => Math.atan(LAMBDA * Math.sqrt(mach ** 2 - 1)) / LAMBDA;

const prandtlMeyer = (mach: number): number => rayOf(mach) - Math.acos(1 / mach);

/** The paper gives neither its domain nor its wall. Ours is a streamline of a centred fan. */
function expansionKeys(cells: number): Keys {
  const turned = bisect((mach) => prandtlMeyer(mach) - prandtlMeyer(MACH) - TURN, MACH, 5);
  const fan = { density: 'rho', pressure: 'c^7', velocity: ['speedX', 'speedY'] };
  return {
    parameters: {
      head: rayOf(MACH),
      sonic: rayOf(MACH) + Math.asin(1 / MACH),
      ray: `max(head, min(${rayOf(turned)}, sonic - atan2(y - 0.55, x - 0.5)))`,
      c: `cos(${LAMBDA} * ray) / cos(${LAMBDA} * head)`,
      outwards: `sin(${LAMBDA} * ray) / (${LAMBDA} * cos(${LAMBDA} * head))`,
      rho: `${DENSITY} * c^5`,
      speedX: 'outwards * cos(sonic - ray) + c * sin(sonic - ray)',
      speedY: 'outwards * sin(sonic - ray) - c * cos(sonic - ray)',
    },
    domain: { min: [0, 0], max: [2, 1], cells: [2 * cells, cells] },
    geometry: {
      solid: [
        { type: 'implicit', function: 'rho * (speedX * (y - 0.55) - speedY * (x - 0.5)) - 0.26' },
        box([-1, -1], [1, 0.56]),
      ],
    },
    physics: PHYSICS,
    initial: fan,
    boundaries: {
      xmin: { type: 'inflow', ...fan },
      ymax: { type: 'inflow', ...fan },
      xmax: OUTFLOW,
    },
    time: { end: 4 },
  };
}

type Invariant = (density: number, pressure: number, speed: number) => number;

const entropyOf: Invariant = (density, pressure) => Math.log10(pressure / density ** GAMMA);

const enthalpyOf: Invariant = (density, pressure, speed) =>
  ((GAMMA / (GAMMA - 1)) * pressure) / density + speed ** 2 / 2;

const TABLE_I = [
  { name: 'entropy', invariant: entropyOf, all: [1.0e-4, 2.07], cut: [4.9e-3, 1.14] },
  { name: 'stagnation enthalpy', invariant: enthalpyOf, all: [2.7e-5, 1.57], cut: [1.24e-3, 0.63] },
] as const;

/** The paper's two sums of relative errors: over all the fluid, and along the cut cells. */
function errorsOf(layer: Layer, invariant: Invariant) {
  const { density, pressure, u, v } = layer.fields;
  const sums = { all: 0, cut: 0 };
  layer.volumes.forEach((volume, cell) => {
    if (volume === 0) return;
    const value = invariant(density[cell], pressure[cell], Math.hypot(u[cell], v[cell]));
    const error = volume * Math.abs(value / invariant(DENSITY, 1, MACH) - 1);
    sums.all += error;
    if (!isWhole(layer, cell)) sums.cut += error / layer.grid.spacing[1];
  });
  return sums;
}

export const expansion: Study = {
  title: 'Table I: a Mach 1.2 stream turns by 30°',
  grids: '160×80 and 320×160',
  async measure() {
    const runs = await inTurn([80, 160].map(expansionKeys), endOf);
    return TABLE_I.flatMap(({ name, invariant, ...published }) =>
      (['all', 'cut'] as const).map((where) => {
        const errors = runs.map(([layer]) => errorsOf(layer, invariant)[where]);
        return compare(`${name}, ${where} cells`, errors, published[where], {
          isSameProblem: false,
        });
      }),
    );
  },
};
