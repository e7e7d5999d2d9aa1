import { subtract, type Vector, vectorOf } from '../common/vector.ts';
import { compileExpression } from '../expression/evaluate.ts';
import type { Expression } from '../expression/syntax.ts';
import { pointInCell } from '../geometry/grid.ts';
import { gatherAll, sumAll } from '../parallel/communicator.ts';
import { linkWeights, limitPointOf } from './band/link-weights.ts';
import type { State } from './evaluator.ts';
import { boundedSlopes, dot, fittedSlopes, type LinkGeometry } from './slopes.kernel.ts';
import type { Space } from './space.ts';

/** A point, and the key of the control volume that holds it. */
export interface Located {
  readonly point: Vector;
  readonly key: number;
}

interface Stencil extends LinkGeometry {
  /** The point's own volume, then one for each link. */
  readonly keys: readonly number[];
  /** The point, in cells from its group's centroid. */
  readonly offset: Vector;
}

/** What a stencil takes from the group that holds its point. */
interface Surroundings extends LinkGeometry {
  readonly neighbours: readonly number[];
  readonly isEnclosed: boolean;
}

function surroundingsOf(
  { groups, directory, communicator }: Space,
  roots: Set<number>,
): Map<number, Surroundings> {
  const own = [...roots]
    .filter((root) => directory.rankOf(root) === communicator.rank)
    .map((root) => groups.groupAt(root));
  const entries = groups.linksOf(own).map((links, row): [number, Surroundings] => [
    own[row].key,
    {
      neighbours: links.map(({ face }) => face.to),
      weights: linkWeights(own[row], links),
      offsets: links.map(limitPointOf),
      isEnclosed: own[row].patches.length === 0,
    },
  ]);
  return new Map(gatherAll(communicator, entries).flat());
}

function stencilsOf(space: Space, points: readonly Located[]): Stencil[] {
  const { groups, directory } = space;
  const { grid } = space.layout;
  const keys = points.map(({ key }) => key);
  const placements = groups.ask(keys, groups.placementOf);
  const surroundings = surroundingsOf(space, new Set(placements.values().map(({ root }) => root)));
  return points.map(({ point, key }) => {
    const { root, centroid } = placements.get(key)!;
    const { neighbours, weights, offsets, isEnclosed } = surroundings.get(root)!;
    const distance = subtract(point, pointInCell(grid, directory.cellOf(key), centroid));
    const offset = vectorOf((axis) => distance[axis] / grid.spacing[axis]);
    // Away from boundaries the point lies among its neighbours, and so should its value.
    const bounded = isEnclosed ? [...offsets, offset] : offsets;
    return { keys: [key, ...neighbours], offset, weights, offsets: bounded };
  });
}

function interpolate(stencil: Stencil, values: readonly number[], isLimited: boolean): number {
  const [own, ...others] = values;
  const differences = others.map((value) => value - own);
  const fitted = fittedSlopes(differences, stencil, 3);
  const slopes = isLimited ? boundedSlopes(fitted, differences, stencil) : fitted;
  const value = own + dot(slopes, stencil.offset);
  // At a wall the value is extrapolated, which must not turn a positive field negative.
  const least = Math.min(...values);
  return isLimited && least > 0 ? Math.max(value, least / 2) : value;
}

/** Second-order values at fixed points, from the fluid connected to each. All calls are collective. */
export class Probes {
  private readonly space: Space;
  private readonly stencils: readonly Stencil[];
  /** For each stencil's volumes in turn, the site if this rank owns it. */
  private readonly sites: readonly (number | undefined)[];
  private readonly isLimited: boolean;

  constructor(space: Space, points: readonly Located[], isLimited: boolean) {
    const { directory, communicator } = space;
    this.space = space;
    this.isLimited = isLimited;
    this.stencils = stencilsOf(space, points);
    this.sites = this.stencils
      .flatMap(({ keys }) => keys)
      .map((key) =>
        directory.rankOf(key) === communicator.rank ? directory.siteOf(key) : undefined,
      );
  }

  /** `result[point][field]`, for fields that are expressions of the state. */
  read(state: State, fields: readonly Expression[]): number[][] {
    const count = state.names.length;
    const own = this.sites.flatMap((site) =>
      state.names.map((_, component) =>
        site === undefined ? 0 : state.values.get(site, component),
      ),
    );
    const all = sumAll(this.space.communicator, own);
    const evaluators = fields.map((field) => compileExpression(field, state.names));
    let next = 0;
    return this.stencils.map((stencil) => {
      const states = stencil.keys.map(() => all.subarray(next, (next += count)));
      return evaluators.map((evaluate) =>
        interpolate(stencil, states.map(evaluate), this.isLimited),
      );
    });
  }
}
