import { errorNorms } from '../../run/results.ts';
import type { Table } from '../comparison.ts';
import { distanceFrom, fluid, inflow, OUTFLOW, SLIP, SMOOTH, unitDomain } from '../flows/keys.ts';
import { type Published, rowsOf } from '../flows/rows.ts';
import { complete, inTurn, type Keys } from '../flows/trial.ts';

const DIRECTION = [1.13, 1.14, 1];
const END = 0.1;

interface Study {
  readonly title: string;
  /** Of the coarser run. */
  readonly cells: readonly number[];
  readonly refinement?: Keys;
  readonly published: Published;
}

const STUDIES: readonly Study[] = [
  {
    title: "Table I: on 128² and 256² (the paper's is 512²)",
    cells: [128, 128],
    published: { l1: [5.642e-6, 2.02], l2: [1.95e-5, 1.78], linf: [4.174e-3, 1] },
  },
  {
    title: 'Table II: on 16² and 32², with two levels of ratio 4 round the peak',
    cells: [16, 16],
    refinement: {
      levels: 2,
      ratio: 4,
      where: [{ when: 'bump > 0.6', levels: 1 }, { when: 'bump > 0.9' }],
    },
    published: { l1: [3.519e-5, 2.12], l2: [1.347e-4, 2.09], linf: [5.775e-3, 1.21] },
  },
  {
    title: "Table III: on 64×256 and 128×512 (the paper's is 256×1024)",
    cells: [64, 256],
    published: { l1: [3.064e-5, 1.91], l2: [2.062e-4, 1.48], linf: [8.468e-3, 0.99] },
  },
  {
    title: 'Table IV: on 16×16×32 and 32×32×64',
    cells: [16, 16, 32],
    published: { l1: [2.165e-3, 1.96], l2: [4.439e-3, 1.99], linf: [3.224e-2, 0.76] },
  },
];

function channelCase(cells: readonly number[], refinement?: Keys): Keys {
  const direction = DIRECTION.slice(0, cells.length);
  const velocity = direction.map((entry) => entry / Math.hypot(...direction));
  const bump = `exp(-${distanceFrom(velocity.map((entry) => `${entry} * t`))}^2)`;
  const [from, to] = [-2, 3].map((distance) => velocity.map((entry) => distance * entry));
  const sides = ['x', 'y', 'z'].slice(0, cells.length).flatMap((axis) => [
    [`${axis}min`, { ...inflow(...velocity), bump }],
    [`${axis}max`, OUTFLOW],
  ]);
  return {
    domain: unitDomain(...cells),
    geometry: { fluid: [{ type: 'cylinder', from, to, radius: 0.212 }] },
    physics: fluid(0, { scalars: { bump: {} } }),
    initial: { velocity, bump },
    boundaries: { ...Object.fromEntries(sides), default: SLIP },
    refinement,
    numerics: SMOOTH,
    time: { end: END, step: (0.5 * END) / Math.max(...cells) / (refinement ? 2 : 0.125) },
    exact: { bump },
  };
}

/** Section 5.2.1: a bump drifts down an inclined channel. The errors are from the exact solution. */
export async function* advection(): AsyncIterable<Table> {
  for (const { title, cells, refinement, published } of STUDIES) {
    const errors = await inTurn([1, 2], async (factor) => {
      const { march } = await complete(
        channelCase(
          cells.map((count) => factor * count),
          refinement,
        ),
      );
      return errorNorms(march.setting, END).bump;
    });
    yield { title, rows: rowsOf('scalar', errors, published) };
  }
}
