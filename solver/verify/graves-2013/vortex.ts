// Section 6.
import { AXIS_NAMES, type Dimension } from '../../common/vector.ts';
import type { Published } from '../report/comparison.ts';
import { ball, type Keys } from '../shared/keys.ts';
import { compareFields } from '../shared/richardson.ts';
import { inTurn } from '../shared/runs.ts';
import { endOf, type Layer } from '../shared/snapshot.ts';
import type { Studies, Study } from '../study.ts';
import { ARGON } from './gas.ts';

const END = 32e-6;
const GAMMA = 1.4;

/** The coarsest of three runs. */
interface Run {
  readonly dimension: Dimension;
  readonly cells: number;
  readonly steps: number;
}

function vortexCase({ dimension, cells, steps }: Run, factor: number): Keys {
  const axes = AXIS_NAMES.slice(0, dimension);
  const arms = dimension === 2 ? ['-y', 'x'] : ['z - y', 'x - z', 'y - x'];
  const velocity = arms.map((arm) => `swirl * (${arm})`);
  const pressure = `1 + hypot(${velocity.join()})^2 / r`;
  const centre = axes.map(() => 0);
  return {
    parameters: {
      r: `hypot(${axes.join()})`,
      swirl: '0.5 * exp(-30 * (r / 4.5 mm - 0.5)^2) / 4.5 mm',
    },
    domain: {
      min: axes.map(() => '-5 mm'),
      max: axes.map(() => '5 mm'),
      cells: axes.map(() => factor * cells),
    },
    geometry: { fluid: [ball(centre, 4.5e-3)] },
    physics: { model: 'compressible', gas: { ...ARGON, gamma: GAMMA } },
    initial: { density: `${GAMMA} * (${pressure})`, pressure, velocity },
    numerics: { limiter: 'none' },
    time: { end: END, step: END / (factor * steps) },
  };
}

function conservedOf(layer: Layer): Layer {
  const { density, pressure, u, v, w } = layer.fields;
  const momentum = density.map((mass, cell) => mass * u[cell]);
  const energy = density.map((mass, cell) => {
    const speed = Math.hypot(u[cell], v[cell], w?.[cell] ?? 0);
    return pressure[cell] / (GAMMA - 1) + (mass * speed ** 2) / 2;
  });
  return { ...layer, fields: { density, momentum, energy } };
}

/** Only in 2D can we afford the paper's grids. */
const measureFrom =
  (run: Run, published: Record<string, Published>): Study['measure'] =>
  async () => {
    const runs = await inTurn([1, 2, 4], async (factor) =>
      (await endOf(vortexCase(run, factor))).map(conservedOf),
    );
    return compareFields(runs, published, { isSameProblem: run.dimension === 2 });
  };

const headlines = ['density, L1', 'momentum, L1'];

export const vortex: Studies = {
  'vortex-2d': {
    title: 'Table 2: a viscous vortex in a circle',
    grids: '256² to 1024²',
    headlines,
    measure: measureFrom(
      { dimension: 2, cells: 256, steps: 16 },
      {
        density: { linf: [2.796e-3, 1.98], l1: [6.377e-4, 1.982], l2: [9.903e-4, 1.978] },
        momentum: { linf: [7.748e-4, 1.822], l1: [1.031e-4, 1.822], l2: [1.92e-4, 1.824] },
        energy: { linf: [5.092e-3, 1.978], l1: [1.158e-3, 1.978], l2: [1.801e-3, 1.973] },
      },
    ),
  },
  'vortex-3d': {
    title: 'Table 3: the same in a sphere',
    grids: '28³ to 112³, for 1024³',
    headlines,
    measure: measureFrom(
      { dimension: 3, cells: 28, steps: 2 },
      {
        density: { linf: [8.968e-3, 1.979], l1: [1.053e-3, 1.986], l2: [2.007e-3, 1.982] },
        momentum: { linf: [2.107e-3, 1.814], l1: [1.289e-4, 1.805], l2: [3.024e-4, 1.81] },
        energy: { linf: [1.748e-2, 1.978], l1: [1.965e-3, 1.983], l2: [3.79e-3, 1.98] },
      },
    ),
  },
};
