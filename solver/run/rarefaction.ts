// Where a gas is too thin for the Navier-Stokes equations.
import { type CaseOf, hasModel } from '../case/case-of.ts';
import { KNUDSEN_LIMITS } from '../case/molecules.ts';
import { Symmetry } from '../case/symmetry.ts';
import { rounded } from '../common/numbers.ts';
import { AXIS_NAMES } from '../common/vector.ts';
import { binary, choice, constant, type Expression, variable } from '../expression/syntax.ts';
import type { MeshReport } from '../mesh/mesh.ts';
import type { Setting } from './setting.ts';

/** The length in the Knudsen number. By default, the hydraulic diameter or the domain's width. */
export function passageWidthOf(setup: CaseOf<'compressible'>, report: MeshReport): number {
  const { dimension, axisymmetric } = setup.domain;
  const { min, max } = new Symmetry(setup);
  const widths = max
    .slice(0, dimension)
    .map((high, axis) => (axisymmetric && axis === 1 ? 2 : 1) * (high - min[axis]));
  const hydraulic = (4 * report.fluidVolume) / report.wallArea;
  return setup.physics.passageWidth ?? Math.min(hydraulic, ...widths);
}

const inMillimetres = (metres: number): number => rounded(1000 * metres, 3);

export const describeKnudsen = (meanFreePath: number, width: number): string =>
  `Knudsen number reaches ${rounded(meanFreePath / width, 2)}, for a passage ${inMillimetres(width)} mm wide`;

/** The share of the gas for which a condition holds, and the box round it. */
function describeRegion({ setup, solution }: Setting, holds: Expression, time: number): string {
  const { min, max, dimension } = setup.domain;
  const where = (inside: Expression, outside: number) =>
    solution.measure(choice(holds, inside, constant(outside)), time);
  const density = variable('density');
  const share = where(density, 0).integral / solution.measure(density, time).integral;
  const spans = AXIS_NAMES.slice(0, dimension).map((name, axis) => {
    const [from, to] = [where(variable(name), max[axis]).min, where(variable(name), min[axis]).max];
    return `${name} from ${inMillimetres(from)} to ${inMillimetres(to)}`;
  });
  return `${rounded(100 * share, 2)}% of the gas (${spans.join(', ')} mm)`;
}

/** Nothing if the solution is in the continuum range throughout. Collective. */
export function rarefactionWarning(setting: Setting, time: number): string | undefined {
  const { setup, solution, model } = setting;
  if (!hasModel(setup, 'compressible') || setup.physics.gas.viscosity === 0) return undefined;
  const width = passageWidthOf(setup, model.mesh.report);
  const path = variable('meanFreePath');
  const longest = solution.measure(path, time).max;
  const broken = KNUDSEN_LIMITS.filter(({ limit }) => longest > limit * width);
  if (broken.length === 0) return undefined;
  const regions = broken.map(({ limit }) =>
    describeRegion(setting, binary('>', path, constant(limit * width)), time),
  );
  const breaches = broken.flatMap(({ limit, meaning }, index) =>
    regions[index] === regions[index + 1]
      ? []
      : `It is over ${limit}, where ${meaning}, in ${regions[index]}.`,
  );
  const lead = `At t = ${time && rounded(time, 3).toExponential()} s the ${describeKnudsen(longest, width)}.`;
  return [lead, ...breaches].join(' ');
}
