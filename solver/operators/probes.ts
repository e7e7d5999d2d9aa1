import { subtract, type Vector, vectorOf } from '../common/vector.ts';
import { compileExpression } from '../expression/evaluate.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { gatherAll, sumAll } from '../parallel/communicator.ts';
import type { State } from './evaluator.ts';
import type { Fields, LevelFields } from './level-fields.ts';
import { placeOf } from './places.ts';
import type { ProbeLimit } from './probe-limits.ts';
import { boundedSlopes, dot, fittedSlopes, type LinkGeometry } from './slopes.kernel.ts';
import type { Space } from './space.ts';
import { surroundingsOf } from './surroundings.ts';

type Limits = (field: string) => ProbeLimit;

/** A point, its place in the list of points, and the key of the control volume that holds it. */
interface Located {
  readonly point: Vector;
  readonly row: number;
  readonly key: number;
}

interface Stencil extends LinkGeometry {
  readonly row: number;
  /** The point's own volume, then one for each link. */
  readonly keys: readonly number[];
  /** The point, in cells from where its volume's values lie. */
  readonly offset: Vector;
  readonly isEnclosed: boolean;
}

function stencilsOf(space: Space, points: readonly Located[]): Stencil[] {
  const { groups, directory, communicator, layout } = space;
  const homes = groups.ask(
    points.map(({ key }) => key),
    (key) => ({ root: groups.placementOf(key).root, place: placeOf(space, key) }),
  );
  const roots = [...new Set(homes.values().map(({ root }) => root))].filter(
    (root) => directory.rankOf(root) === communicator.rank,
  );
  const own = surroundingsOf(space, roots).map((found, row) => [roots[row], found] as const);
  const surroundings = new Map(gatherAll(communicator, own).flat());
  return points.map(({ point, row, key }) => {
    const { root, place } = homes.get(key)!;
    const { neighbours, weights, offsets, isEnclosed } = surroundings.get(root)!;
    const distance = subtract(point, place);
    const offset = vectorOf((axis) => distance[axis] / layout.grid.spacing[axis]);
    // Away from boundaries the point lies among its neighbours, and so should its value.
    const bounded = isEnclosed ? [...offsets, offset] : offsets;
    return { row, keys: [key, ...neighbours], offset, weights, offsets: bounded, isEnclosed };
  });
}

function interpolate(stencil: Stencil, values: readonly number[], limit: ProbeLimit): number {
  const [own, ...others] = values;
  const differences = others.map((value) => value - own);
  const fitted = fittedSlopes(differences, stencil, 3);
  const isLimited = limit === 'inside' ? stencil.isEnclosed : limit !== 'none';
  const slopes = isLimited ? boundedSlopes(fitted, differences, stencil) : fitted;
  const value = own + dot(slopes, stencil.offset);
  // At a wall the value is extrapolated, which must not turn a positive field negative.
  return limit === 'positive' ? Math.max(value, Math.min(...values) / 2) : value;
}

/** The points that one level holds. */
class LevelProbes {
  readonly space: Space;
  private readonly stencils: readonly Stencil[];
  /** For each stencil's volumes in turn, the site if this rank owns it. */
  private readonly sites: readonly (number | undefined)[];

  constructor(space: Space, points: readonly Located[]) {
    const { directory, communicator } = space;
    this.space = space;
    this.stencils = points.length > 0 ? stencilsOf(space, points) : [];
    this.sites = this.stencils
      .flatMap(({ keys }) => keys)
      .map((key) =>
        directory.rankOf(key) === communicator.rank ? directory.siteOf(key) : undefined,
      );
  }

  read(state: State, fields: Fields, limitOf: Limits): [number, number[]][] {
    if (this.stencils.length === 0) return [];
    const count = state.names.length;
    const own = this.sites.flatMap((site) =>
      state.names.map((_, component) =>
        site === undefined ? 0 : state.values.get(site, component),
      ),
    );
    const all = sumAll(this.space.communicator, own);
    const readers = Object.entries(fields).map(([name, field]) => {
      const evaluate = compileExpression(field, state.names);
      const limit = limitOf(name);
      return (stencil: Stencil, states: readonly Float64Array[]): number =>
        interpolate(stencil, states.map(evaluate), limit);
    });
    let next = 0;
    return this.stencils.map((stencil) => {
      const states = stencil.keys.map(() => all.subarray(next, (next += count)));
      return [stencil.row, readers.map((read) => read(stencil, states))];
    });
  }
}

/** Second-order values at fixed points, from the fluid connected to each on its finest level. */
export class Probes {
  private readonly points: readonly Vector[];
  private readonly limitOf: Limits;
  private mesh?: Mesh;
  private levels: LevelProbes[] = [];

  constructor(points: readonly Vector[], limitOf: Limits) {
    this.points = points;
    this.limitOf = limitOf;
  }

  /** The fields at each point, or nothing where there is no fluid. Collective. */
  read(mesh: Mesh, levels: readonly LevelFields[], fields: Fields): (number[] | undefined)[] {
    const isCurrent = levels.every(({ space }, level) => space === this.levels[level]?.space);
    if (mesh !== this.mesh || !isCurrent) this.place(mesh, levels);
    const rows = new Map(
      levels.flatMap(({ state }, level) => this.levels[level].read(state, fields, this.limitOf)),
    );
    return this.points.map((_, row) => rows.get(row));
  }

  private place(mesh: Mesh, levels: readonly LevelFields[]): void {
    const locations = this.points.map((point) => mesh.locate(point));
    this.mesh = mesh;
    this.levels = levels.map(({ space }, level) => {
      const held = locations.flatMap((found, row) => {
        if (found?.level !== level) return [];
        const key = space.directory.keyOf(found.cell, found.piece);
        return [{ point: this.points[row], row, key }];
      });
      return new LevelProbes(space, held);
    });
  }
}
