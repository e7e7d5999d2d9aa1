import { subtract, type Vector, vectorOf } from '../common/vector.ts';
import { compileExpression } from '../expression/evaluate.ts';
import type { Expression } from '../expression/syntax.ts';
import { pointInCell } from '../geometry/grid.ts';
import { gatherAll, sumAll } from '../parallel/communicator.ts';
import { linkWeights, midpointOf } from './band/link-weights.ts';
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

function stencilsOf(space: Space, points: readonly Located[]): Stencil[] {
  const { groups, directory, communicator, layout } = space;
  const keys = points.map(({ key }) => key);
  const placements = groups.ask(keys, groups.placementOf);
  const roots = [...new Set(Array.from(placements.values(), ({ root }) => root))];
  const own = roots.filter((root) => directory.rankOf(root) === communicator.rank);
  const ownLinks = groups.linksOf(own.map((root) => groups.groupAt(root)));
  const pairs = own.map(
    (root, row) =>
      [
        root,
        { links: ownLinks[row], weights: linkWeights(groups.groupAt(root), ownLinks[row]) },
      ] as const,
  );
  const linksByRoot = new Map(gatherAll(communicator, pairs).flat());
  return points.map(({ point, key }) => {
    const { root, centroid } = placements.get(key)!;
    const { links, weights } = linksByRoot.get(root)!;
    const distance = subtract(point, pointInCell(layout.grid, directory.cellOf(key), centroid));
    const offset = vectorOf((axis) => distance[axis] / layout.grid.spacing[axis]);
    // Away from boundaries the point lies among its neighbours, and so should its value.
    const isEnclosed = links.length >= 2 * layout.grid.dimension;
    const offsets = [...links.map(midpointOf), ...(isEnclosed ? [offset] : [])];
    const neighbours = links.map(({ face }) => face.to);
    return { keys: [key, ...neighbours], offset, weights, offsets };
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
