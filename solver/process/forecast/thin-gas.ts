import type { CaseOf } from '../../case/case-of.ts';
import { gasConstantOf } from '../../case/gases.ts';
import { KNUDSEN_LIMITS, MOLECULAR_SOURCES, molecularFields } from '../../case/molecules.ts';
import { compileExpression } from '../../expression/evaluate.ts';
import { constant } from '../../expression/syntax.ts';
import type { MeshReport } from '../../mesh/mesh.ts';
import { describeKnudsen, passageWidthOf } from '../../run/rarefaction.ts';
import { largest, type Sampler } from './samples.ts';
import { type GasPoint, gasPoints } from './scales.ts';

/** Warns of a start or an opening whose gas is beyond the continuum range. */
export function thinGasWarnings(
  setup: CaseOf<'compressible'>,
  sampler: Sampler,
  report: MeshReport,
): string[] {
  const { gas } = setup.physics;
  const width = passageWidthOf(setup, report);
  const pathOf = compileExpression(molecularFields(gas).meanFreePath, MOLECULAR_SOURCES);
  const temperatureOf = ({ pressure, density }: GasPoint): number =>
    pressure / (gasConstantOf(gas) * density);
  const longestOf = (points: readonly GasPoint[]): number =>
    largest(points.map((point) => pathOf([point.density, temperatureOf(point)])));
  const initial = gasPoints(gas, setup.initial ?? {}, sampler.inside);
  const inner = { temperature: constant(temperatureOf(initial[0])) };
  const openings = Object.entries(setup.boundaries).flatMap(([name, boundary]) => {
    if (!('pressure' in boundary && boundary.pressure)) return [];
    const state = boundary.type === 'outflow' ? { ...boundary, ...inner } : boundary;
    const longest = longestOf(gasPoints(gas, state, sampler.on(name)));
    return [{ place: `boundaries.${name}`, longest }];
  });
  const places = [{ place: 'the initial state', longest: longestOf(initial) }, ...openings];
  const longest = largest(places.map((place) => place.longest));
  const breach = KNUDSEN_LIMITS.findLast(({ limit }) => longest > limit * width);
  if (!breach) return [];
  const { limit, meaning } = breach;
  const names = places.flatMap((each) => (each.longest > limit * width ? [each.place] : []));
  return [
    `The ${describeKnudsen(longest, width)}. It is over ${limit}, where ${meaning}, in ${names.join(', ')}.`,
  ];
}
