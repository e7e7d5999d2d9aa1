import { caseOfKeys } from '../../case/parse-case.ts';
import type { Case } from '../../case/schema/case.ts';
import { cellIndex, forEachCell } from '../../common/box.ts';
import { AXIS_NAMES, type Dimension } from '../../common/vector.ts';
import { loadImports } from '../../import/load-imports.ts';
import { createSimdEngine } from '../../kernel/simd-engine.ts';
import { SOLO } from '../../parallel/communicator.ts';
import { Setting } from '../../run/setting.ts';
import { convergence, type Table } from '../comparison.ts';
import { ARGON } from './gas.ts';

const END = 32e-6;
const NORMS = ['linf', 'l1', 'l2'] as const;
const QUANTITIES = ['density', 'x-momentum', 'energy'];

/** By norm and then by quantity, the paper's errors between 512 and 1024 cells, and its orders. */
const STUDIES = [
  {
    title: 'Table 2: a vortex in a circle, on 256², 512² and 1024²',
    dimension: 2,
    cells: 256,
    steps: 16,
    errors: [
      2.796e-3, 7.748e-4, 5.092e-3, 6.377e-4, 1.031e-4, 1.158e-3, 9.903e-4, 1.92e-4, 1.801e-3,
    ],
    orders: [1.98, 1.822, 1.978, 1.982, 1.822, 1.978, 1.978, 1.824, 1.973],
  },
  {
    title: "Table 3: a vortex in a sphere, on 28³, 56³ and 112³ (the paper's errors are at 1024³)",
    dimension: 3,
    cells: 28,
    steps: 2,
    errors: [
      8.968e-3, 2.107e-3, 1.748e-2, 1.053e-3, 1.289e-4, 1.965e-3, 2.007e-3, 3.024e-4, 3.79e-3,
    ],
    orders: [1.979, 1.814, 1.978, 1.986, 1.805, 1.983, 1.982, 1.81, 1.98],
  },
] as const;

function vortexCase(dimension: Dimension, cells: number): Case {
  const axes = AXIS_NAMES.slice(0, dimension);
  const arms = dimension === 2 ? ['-y', 'x'] : ['z - y', 'x - z', 'y - x'];
  const velocity = arms.map((arm) => `swirl * (${arm})`);
  const pressure = `1 + hypot(${velocity.join()})^2 / r`;
  return caseOfKeys({
    parameters: {
      r: `hypot(${axes.join()})`,
      swirl: '0.5 * exp(-30 * (r / 4.5 mm - 0.5)^2) / 4.5 mm',
    },
    domain: {
      min: axes.map(() => '-5 mm'),
      max: axes.map(() => '5 mm'),
      cells: axes.map(() => cells),
    },
    geometry: { fluid: [{ type: 'sphere', center: axes.map(() => 0), radius: '4.5 mm' }] },
    physics: { model: 'compressible', gas: { ...ARGON, gamma: 1.4 } },
    initial: { density: `1.4 * (${pressure})`, pressure, velocity },
    numerics: { limiter: 'none' },
    time: { end: END },
  });
}

/** For each cell of a grid, its volume fraction and that times each of `QUANTITIES`. */
interface Contents {
  readonly cells: number;
  readonly sums: readonly Float64Array[];
}

const emptyContents = (dimension: Dimension, cells: number): Contents => ({
  cells,
  sums: Array.from({ length: 1 + QUANTITIES.length }, () => new Float64Array(cells ** dimension)),
});

async function solve(dimension: Dimension, cells: number, steps: number): Promise<Contents> {
  const setup = vortexCase(dimension, cells);
  const rank = { engine: createSimdEngine(), communicator: SOLO };
  const { model } = new Setting({ setup, imports: await loadImports(setup) }, rank);
  for (let step = 0; 'advance' in model && step < steps; step++)
    model.advance((step * END) / steps, END / steps);
  const [{ space, state }] = model.levels();
  const contents = emptyContents(dimension, cells);
  for (const { box, ghostBox, base } of space.layout.blocks.values()) {
    forEachCell(box, (i, j, k) => {
      const site = base + cellIndex(ghostBox, i, j, k);
      const fraction = space.fractions.get(site);
      if (fraction === 0) return;
      const values = [1, ...[0, 1, dimension + 1].map((part) => state.values.get(site, part))];
      values.forEach(
        (value, part) => (contents.sums[part][i + cells * (j + cells * k)] = fraction * value),
      );
    });
  }
  return contents;
}

/** Equation 10: the norms of a solution less the means of a finer one, in the order of the tables. */
function differences(dimension: Dimension, coarse: Contents, fine: Contents): number[] {
  const { cells } = coarse;
  const { sums } = emptyContents(dimension, cells);
  const parentOf = (cell: number): number =>
    [0, 1, 2].reduce(
      (sum, axis) =>
        sum + ((Math.floor(cell / fine.cells ** axis) % fine.cells) >> 1) * cells ** axis,
      0,
    );
  fine.sums.forEach((values, part) =>
    values.forEach((value, cell) => (sums[part][parentOf(cell)] += value)),
  );
  const [fractions] = coarse.sums;
  const volume = fractions.reduce((sum, fraction) => sum + fraction);
  const norms = QUANTITIES.map((_, quantity) => {
    const errors = fractions.map((fraction, cell) =>
      fraction > 0 && sums[0][cell] > 0
        ? Math.abs(
            coarse.sums[1 + quantity][cell] / fraction - sums[1 + quantity][cell] / sums[0][cell],
          )
        : 0,
    );
    const mean = (power: number): number =>
      errors.reduce((sum, error, cell) => sum + fractions[cell] * error ** power, 0) / volume;
    return { linf: errors.reduce((a, b) => Math.max(a, b)), l1: mean(1), l2: Math.sqrt(mean(2)) };
  });
  return NORMS.flatMap((norm) => norms.map((ofQuantity) => ofQuantity[norm]));
}

/** Section 6. */
export async function* vortex(): AsyncIterable<Table> {
  for (const { title, dimension, cells, steps, errors, orders } of STUDIES) {
    const solutions: Contents[] = [];
    for (const factor of [1, 2, 4])
      solutions.push(await solve(dimension, factor * cells, factor * steps));
    const [coarse, fine] = [0, 1].map((grid) =>
      differences(dimension, solutions[grid], solutions[grid + 1]),
    );
    const rows = NORMS.flatMap((norm) => QUANTITIES.map((quantity) => `${norm} ${quantity}`)).map(
      (quantity, row) => ({
        quantity,
        ours: convergence(coarse[row], fine[row]),
        paper: { error: errors[row], order: orders[row] },
      }),
    );
    yield { title, rows };
  }
}
