import { axisOfSide } from '../../common/vector.ts';
import { unary } from '../../expression/syntax.ts';
import { type CellMoments, MomentIntegrator } from '../moments/integrator.ts';
import type { Monomials } from '../moments/monomials.ts';
import type { Field } from '../shapes/field.ts';
import type { FieldRegion } from '../shapes/region.ts';
import type { Cube } from './octree/octree.ts';
import type { Part } from './part.ts';

/** For the inside and the outside of each field. */
const integrators = new WeakMap<Field, MomentIntegrator[]>();

function integratorOf({ field, isOutside }: FieldRegion, cube: Cube, degree: number) {
  const { expression } = field;
  if (!expression || field.isLinear) return undefined;
  const pair =
    integrators.get(field) ??
    [expression, unary('negate', expression)].map(
      (implicit) => new MomentIntegrator(implicit, cube.tree.grid.dimension, { degree }),
    );
  integrators.set(field, pair);
  return pair[Number(isOutside)];
}

/** The moments of the true surface, for a cell whose only wall is one smooth, curved formula. */
export function smoothMoments(
  cube: Cube,
  { degree }: Monomials,
): (CellMoments & { surface: number }) | undefined {
  const { region } = cube;
  if (typeof region === 'boolean' || region.kind !== 'field') return undefined;
  const moments = integratorOf(region, cube, degree)?.cell(
    cube.pointAt(0, 0, 0),
    cube.pointAt(1, 1, 1),
  );
  return moments?.resolved ? { ...moments, surface: region.surface } : undefined;
}

/** The entry of a series for the product of some axes. It is zero along z in 2D. */
function entryOf(series: Float64Array, monomials: Monomials, ...axes: number[]): number {
  if (axes.some((axis) => axis >= monomials.variables)) return 0;
  return series[
    monomials.indexOf(
      monomials.powers[0].map((_, axis) => axes.filter((own) => own === axis).length),
    )
  ];
}

/** Gives a part the measures of the true surface in place of those of its facets. */
export function takeMoments(
  part: Part,
  moments: CellMoments & { surface: number },
  monomials: Monomials,
): void {
  const { volume, wall, wallNormal, normalTensor, surface } = moments;
  const firsts = (series: Float64Array): number[] =>
    [0, 1, 2].map((axis) => entryOf(series, monomials, axis));
  const areaVector = [0, 1, 2].map((axis) => wallNormal.at(axis)?.[0] ?? 0);
  part.sums = [volume[0], ...firsts(volume), part.wallArea, ...volume];
  const series = [wall, ...wallNormal].flatMap((entries) => Array.from(entries));
  part.patches = [
    { surface, sums: [wall[0], ...areaVector, ...normalTensor, ...firsts(wall), ...series] },
  ];
}

/** A face's series as the moments of a `Trace`. */
export function traceMoments(series: Float64Array, side: number, monomials: Monomials): number[] {
  const [u, v] = [(axisOfSide(side) + 1) % 3, (axisOfSide(side) + 2) % 3];
  const products = [[], [u], [v], [u, u], [v, v], [u, v]];
  return [...products.map((axes) => entryOf(series, monomials, ...axes)), ...series];
}
