import { dot, length, scale, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import { cellVolume, faceArea } from '../../geometry/grid.ts';
import { vectorAt } from '../../geometry/volumes.ts';
import { Combination } from '../../linear/sparse-rows.ts';
import { type Composite, sideToward } from '../composite.ts';
import { holdsColumn } from './columns.ts';
import { parabolaWeights } from './face-stencils.ts';
import { type Degree, DEGREES, Fitter } from './fitter.ts';
import { isSide } from '../patches.ts';
import { NO_NODE } from '../tiles.ts';

/** A patch whose mean normal is shorter than this has walls that face each other, or wraps a body. */
const FLAT = 0.6;
/** As a share of a cell's thickness. */
const LEAST_DEPTH = 1e-4;
/** A stencil must tie the fluid to the boundary's value by at least this share of the usual. */
const LEAST_GRIP = 0.25;
/** The column of the boundary's value, while a stencil is made. */
const BOUNDARY = -1;
/** The resistance from a body smaller than a cell to the cell's value, with a coefficient of 1. */
const BODY_RESISTANCE = 0.2;
/** Below this fraction, a cell's centre lies in the solid. */
const SLIVER = 0.5;
const MOST_AMPLIFICATION = 3;
/** Over a cell's thickness. */
const PENALTY = 4;

/** The axis along which a direction crosses the most cells. */
export function mainAxis(direction: Vector, spacing: Vector): number {
  const crossings = direction.map((entry, axis) => Math.abs(entry) / spacing[axis]);
  return crossings.indexOf(Math.max(...crossings));
}

/** How a patch lies to its node. */
export interface Footing {
  readonly node: number;
  readonly point: Vector;
  readonly normal: Vector;
  readonly isFlat: boolean;
  readonly spacing: Vector;
  /** From the node's centroid, along the mean normal. */
  readonly reach: number;
  /** The cell's size along the normal. */
  readonly thickness: number;
  /** The distance over which the node's mean value falls to the patch's. */
  readonly depth: number;
}

export function footingOf(composite: Composite, patch: number): Footing {
  const { patches, nodes } = composite;
  const node = patches.nodes[patch];
  const grid = composite.gridOf(node);
  const { spacing } = grid;
  const point = vectorAt(patches.centroids, patch);
  const normal = vectorAt(patches.normals, patch);
  const flatness = length(normal);
  const reach = dot(normal, subtract(point, vectorAt(nodes.centroids, node)));
  const finest = Math.min(...spacing.slice(0, grid.dimension));
  const inCells = length(vectorOf((axis) => normal[axis] / spacing[axis]));
  const isFlat = flatness >= FLAT;
  const thickness = isFlat ? flatness / inCells : finest;
  // Between two walls the mean of a parabola lies a sixth of the gap from each.
  const area = patches.planarAreas[patch];
  const ofGap = (nodes.fractions[node] * cellVolume(grid)) / (3 * area);
  const ofBody = (BODY_RESISTANCE * area * finest) / faceArea(grid, spacing.indexOf(finest));
  const depth = isFlat ? reach / flatness ** 2 : Math.min(ofGap, ofBody);
  return {
    node,
    point,
    normal,
    isFlat,
    spacing,
    reach,
    thickness,
    depth: Math.max(depth, LEAST_DEPTH * thickness),
  };
}

/** Makes a field's slope out of the fluid at a patch: `ofBoundary` times its value there, plus `slope`. */
export class PatchStencils {
  readonly slope = new Combination();
  ofBoundary = 0;
  private readonly composite: Composite;
  private readonly fitter: Fitter;

  constructor(composite: Composite) {
    this.composite = composite;
    this.fitter = new Fitter(composite);
  }

  make(patch: number, order: 1 | 2): void {
    const { composite } = this;
    const footing = footingOf(composite, patch);
    const isOnSide = isSide(composite.patches.boundaries[patch]);
    const hasRay = footing.isFlat && !composite.isOffCentre(footing.node);
    if (order === 2 && hasRay && this.byRay(footing, isOnSide ? 0 : 1)) return;
    const isSliver = footing.isFlat && composite.nodes.fractions[footing.node] < SLIVER;
    const fits = (degree: Degree): boolean =>
      (this.byPenalty(footing, degree) || (isSliver && this.byFit(footing, degree))) &&
      holdsColumn(composite, patch, this.slope);
    const isNarrow = composite.isOffCentre(footing.node) && composite.isNarrow(footing.node);
    if (order === 2 && !isNarrow && DEGREES.some(fits)) return;
    this.ofBoundary = 1 / footing.depth;
    this.slope.clear().add(footing.node, -this.ofBoundary);
  }

  /** Johansen and Colella's equation 17: a parabola along the normal, through two planes of cells. */
  private byRay(footing: Footing, firstPlane: number): boolean {
    const { composite } = this;
    const { node, point, normal, spacing } = footing;
    const flatness = length(normal);
    const inward = scale(normal, -1 / flatness);
    const axis = mainAxis(inward, spacing);
    const start = vectorOf(
      (index) => (point[index] - composite.centre(node, index)) / spacing[index],
    );
    const planes = [firstPlane, firstPlane + 1].map((plane) => Math.sign(inward[axis]) * plane);
    const [near, far] = planes.map(
      (plane) => ((plane - start[axis]) * spacing[axis]) / inward[axis],
    );
    const weights = [-far / (near * (far - near)), near / (far * (far - near))];
    this.ofBoundary = flatness * (1 / near + 1 / far);
    this.slope.clear();
    const hits = [near, far].map((distance, index) =>
      vectorOf((other) =>
        other === axis ? planes[index] : start[other] + (distance * inward[other]) / spacing[other],
      ),
    );
    return (
      this.endsInFluid(node, hits[1]) &&
      hits.every((hit, index) => this.addHit(node, hit, inward, flatness * weights[index]))
    );
  }

  /** Beyond a facing wall there are only extrapolations, and the two walls would feed each other's errors. */
  private endsInFluid(node: number, hit: Vector): boolean {
    const end = this.walk(
      node,
      vectorOf((axis) => Math.round(hit[axis])),
    );
    return end === NO_NODE || this.composite.nodes.fractions[end] >= SLIVER;
  }

  /** Interpolates at a point that is given in cells from a node, from the cells nearest to it. */
  private addHit(node: number, hit: readonly number[], inward: Vector, factor: number): boolean {
    const nearest = vectorOf((axis) => Math.round(hit[axis]));
    const axes = [0, 1, 2].filter((axis) => Math.abs(hit[axis] - nearest[axis]) > 1e-12);
    for (let shifted = 0; shifted < 1 << axes.length; shifted++) {
      const middle = vectorOf((axis) => {
        const isShifted = axes.includes(axis) && (shifted >> axes.indexOf(axis)) & 1;
        const away = Math.sign(inward[axis]) || Math.sign(hit[axis] - nearest[axis]);
        return nearest[axis] + (isShifted ? away : 0);
      });
      const block = this.blockAround(
        this.walk(node, middle),
        axes,
        subtract([hit[0], hit[1], hit[2]], middle),
      );
      if (block.some((entry) => entry.node === NO_NODE || this.composite.isOffCentre(entry.node)))
        continue;
      for (const entry of block) this.slope.add(entry.node, factor * entry.weight);
      return true;
    }
    return false;
  }

  private blockAround(middle: number, axes: readonly number[], offset: Vector) {
    let block = [{ node: middle, weight: 1 }];
    for (const axis of axes) {
      const [below, own, above] = parabolaWeights(offset[axis]);
      const wider: typeof block = [];
      for (const { node, weight } of block) {
        wider.push(
          { node: this.composite.step(node, sideToward(axis, -1)), weight: weight * below },
          { node, weight: weight * own },
          { node: this.composite.step(node, sideToward(axis, 1)), weight: weight * above },
        );
      }
      block = wider;
    }
    return block;
  }

  /** The node that some path without turning back reaches. */
  private walk(node: number, steps: Vector): number {
    if (node === NO_NODE || steps.every((count) => count === 0)) return node;
    for (let axis = 0; axis < 3; axis++) {
      if (steps[axis] === 0) continue;
      const next = this.composite.step(node, sideToward(axis, steps[axis]));
      const end = this.walk(
        next,
        vectorOf((other) => steps[other] - (other === axis ? Math.sign(steps[axis]) : 0)),
      );
      if (end !== NO_NODE) return end;
    }
    return NO_NODE;
  }

  /** For a sliver, whose own value says little: a polynomial through the boundary's value instead. */
  private byFit({ node, point, normal, spacing, thickness }: Footing, degree: Degree): boolean {
    this.fitter.members.around(node);
    const slope = this.fitter.consult(
      {
        point,
        spacing,
        column: BOUNDARY,
        isSound: (answer) =>
          answer.amplification * thickness <= MOST_AMPLIFICATION * PENALTY &&
          answer.weightOf(BOUNDARY) * thickness >= LEAST_GRIP,
        ask: (fit) => fit.wantSlope(point, normal),
      },
      degree,
    );
    if (!slope) return false;
    this.ofBoundary = slope.weightOf(BOUNDARY);
    this.slope.clear();
    for (let term = 0; term < slope.length; term++) {
      if (slope.columns[term] !== BOUNDARY)
        this.slope.add(slope.columns[term], slope.weights[term]);
    }
    return true;
  }

  /** Where the ray has no room: a fitted polynomial's slope, and a pull towards the boundary's value. */
  private byPenalty(
    { node, point, normal, isFlat, spacing, depth, thickness }: Footing,
    degree: Degree,
  ): boolean {
    const penalty = isFlat ? PENALTY / thickness : 1 / depth;
    this.fitter.members.around(node);
    const correction = this.fitter.consult(
      {
        point,
        spacing,
        isSound: (answer) =>
          answer.amplification <= MOST_AMPLIFICATION * penalty &&
          answer.weightOf(node) <= (1 - LEAST_GRIP) * penalty,
        ask: (fit) => fit.wantSlope(point, normal).wantRise(point, -penalty),
      },
      degree,
    );
    if (!correction) return false;
    this.ofBoundary = penalty;
    this.slope.clear().add(node, -penalty);
    this.slope.addScaled(correction, 1);
    return true;
  }
}
