// Places at which a case's initial state and its boundary values are looked at before a run.
import type { Case } from '../../case/schema/case.ts';
import { BOUNDARY_VARIABLES } from '../../case/schema/values.ts';
import { Symmetry } from '../../case/symmetry.ts';
import { alongSide, axisOfSide, SIDE_NAMES, type Vector, vectorOf } from '../../common/vector.ts';
import { compileExpression } from '../../expression/evaluate.ts';
import type { Expression } from '../../expression/syntax.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { BoundaryNames } from '../../models/boundary-names.ts';
import { openArea } from './open-area.ts';

/** An odd count has the domain's middle among its points. */
const POINTS_ALONG = { 2: 33, 3: 13 };
const TIMES = 12;

/** The values of `BOUNDARY_VARIABLES`: a position, a time and a normal. */
export type Sample = readonly number[];

export interface Sampler {
  /** Points of the fluid, at t = 0. */
  readonly inside: readonly Sample[];
  /** Points of the boundary that has a name, at times throughout the run. */
  on(place: string): readonly Sample[];
  /** The area that the fluid has on that boundary, and on its mirror images. */
  areaOf(place: string): number;
  readonly fluidVolume: number;
}

function lattice({ min, max, dimension }: Case['domain']): Vector[] {
  const count = POINTS_ALONG[dimension];
  return Array.from({ length: count ** dimension }, (_point, index) =>
    vectorOf((axis) => {
      const share = ((Math.floor(index / count ** axis) % count) + 0.5) / count;
      return axis < dimension ? min[axis] + share * (max[axis] - min[axis]) : 0;
    }),
  );
}

export function samplerOf(setup: Case, mesh: Mesh): Sampler {
  const { domain, time } = setup;
  const all = lattice(domain);
  const wet = all.filter((point) => mesh.locate(point));
  const points = wet.length > 0 ? wet : all;
  const timeOf = (index: number): number => ((index % TIMES) / (TIMES - 1)) * (time?.end ?? 0);
  return {
    inside: points.map((point) => [...point, 0, 0, 0, 0]),
    fluidVolume: mesh.report.fluidVolume,
    areaOf: (place) =>
      new Symmetry(setup).copies *
      openArea(mesh, new BoundaryNames(setup, mesh).numbersOf(place, [])),
    on(place) {
      // The wall of a shape may be anywhere, and is taken to face as the low side of x does.
      const side = SIDE_NAMES.findIndex((name) => name === place);
      const end = side & 1 ? domain.max : domain.min;
      const onSide = (point: Vector): Vector =>
        vectorOf((axis) => (axis === axisOfSide(side) ? end : point)[axis]);
      const normal = alongSide(Math.max(side, 0), 1);
      return points.map((point, index) => [...onSide(point), timeOf(index), ...normal]);
    },
  };
}

/** An expression's value at each sample, or 0 if there is no expression. */
export function valuesOf(expression: Expression | undefined, samples: readonly Sample[]): number[] {
  const evaluate = expression && compileExpression(expression, BOUNDARY_VARIABLES);
  return samples.map((sample) => evaluate?.(sample) ?? 0);
}

export function vectorsOf(parts: readonly Expression[] | undefined, samples: readonly Sample[]) {
  const columns = [0, 1, 2].map((axis) => valuesOf(parts?.[axis], samples));
  return samples.map((_sample, index) => vectorOf((axis) => columns[axis][index]));
}

export const largest = (values: readonly number[]): number =>
  values.reduce((most, value) => (value > most ? value : most), 0);
