import { alongAxis, oppositeSide, type Vector } from '../../common/vector.ts';
import { Combination, type SparseRows, SparseRowsBuilder } from '../../linear/sparse-rows.ts';
import { type Composite, sideToward } from '../composite.ts';
import { centroidInCell, listingEnd } from '../faces.ts';
import { type Degree, DEGREES, Fitter } from './fitter.ts';
import { NO_ROW } from '../nodes.ts';
import { NO_NODE } from '../tiles.ts';

/** Centroids of slivers are held this share of a cell apart. */
const LEAST_DISTANCE = 0.1;
/** A centroid this near a face's centre, in cells, is at it. */
const CENTRED = 1e-12;
const MOST_AMPLIFICATION = 4;
/** Each end keeps this share of its weight. With less, a sliver can come loose from its neighbours. */
const LEAST_GRIP = 0.25;
/** Every face near a wall needs a fit then, and in 3D a quadratic's rows would be three times as long. */
const OFF_CENTRE_DEGREES = { 2: DEGREES, 3: [1] } as const;

/** For each own face, how far apart its two values lie along its axis. */
export function faceDistances(composite: Composite): Float64Array {
  const { faces, nodes } = composite;
  const distances = new Float64Array(faces.count);
  for (let face = 0; face < faces.count; face++) {
    const low = faces.low[face];
    const high = faces.high[face];
    const axis = composite.axisOf(face);
    const between =
      (composite.gridOf(low).spacing[axis] + composite.gridOf(high).spacing[axis]) / 2;
    distances[face] = between;
    if (!composite.isOffCentre(low) && !composite.isOffCentre(high)) continue;
    const span =
      nodes.centroids[3 * high + axis] + composite.seamOf(face) - nodes.centroids[3 * low + axis];
    distances[face] = Math.max(span, LEAST_DISTANCE * between);
  }
  return distances;
}

/** The weights of the values at -1, 0 and 1 in the parabola through them. */
export const parabolaWeights = (at: number): Vector => [
  0.5 * at * (at - 1),
  1 - at * at,
  0.5 * at * (at + 1),
];

/** Makes the fall of a field across a face: minus its slope at the centroid, times the distance. */
class FaceStencils {
  readonly fall = new Combination();
  private readonly composite: Composite;
  private readonly fitter: Fitter;

  constructor(composite: Composite) {
    this.composite = composite;
    this.fitter = new Fitter(composite);
  }

  /** Returns whether it is more than the difference of the two ends. */
  make(face: number, distance: number): boolean {
    const { composite } = this;
    const { faces, nodes } = composite;
    const low = faces.low[face];
    const high = faces.high[face];
    const isOnLevel = nodes.levels[low] === nodes.levels[high];
    const isCut = composite.isCut(low) || composite.isCut(high);
    if (isOnLevel && !isCut) return false;
    if (composite.isOffCentre(low) || composite.isOffCentre(high))
      return (
        !composite.isNarrowFace(face) &&
        this.byFit(face, distance, OFF_CENTRE_DEGREES[composite.dimension])
      );
    if (!isOnLevel)
      return (!isCut && this.betweenLevels(face, distance)) || this.byFit(face, distance);
    if (faces.rows[face] === NO_ROW) return false;
    const offset = centroidInCell(composite, faces, face).with(composite.axisOf(face), 0);
    if (offset.every((entry) => Math.abs(entry) < CENTRED)) return false;
    return this.byParallelFaces(face, offset) || this.byFit(face, distance);
  }

  /** Johansen and Colella's equation 16: differences interpolated from the faces alongside. */
  private byParallelFaces(face: number, offset: readonly number[]): boolean {
    const { composite } = this;
    const upward = sideToward(composite.axisOf(face), 1);
    let pairs = [{ low: composite.faces.low[face], high: composite.faces.high[face], share: 1 }];
    for (const [axis, distance] of offset.entries()) {
      if (Math.abs(distance) < CENTRED) continue;
      const side = sideToward(axis, distance);
      const next = pairs.map(({ low, high, share }) => ({
        low: composite.step(low, side),
        high: composite.step(high, side),
        share: share * Math.abs(distance),
      }));
      const isPair = ({ low, high }: (typeof next)[number]): boolean =>
        high !== NO_NODE &&
        composite.step(low, upward) === high &&
        !composite.isOffCentre(low) &&
        !composite.isOffCentre(high);
      if (!next.every(isPair)) return false;
      for (const pair of pairs) pair.share *= 1 - Math.abs(distance);
      pairs = pairs.concat(next);
    }
    const fall = this.fall.clear();
    for (const { low, high, share } of pairs) {
      fall.add(low, share);
      fall.add(high, -share);
    }
    return true;
  }

  /** Their figure 6: a parabola through two fine values and the coarse ones, interpolated abreast. */
  private betweenLevels(face: number, distance: number): boolean {
    const { composite } = this;
    const { faces, nodes } = composite;
    const axis = composite.axisOf(face);
    const fine = listingEnd(nodes, faces.low[face], faces.high[face]);
    const sign = fine === faces.low[face] ? 1 : -1;
    const coarse = sign > 0 ? faces.high[face] : faces.low[face];
    const behind = this.wholeStep(fine, sideToward(axis, -sign));
    if (behind === NO_NODE) return false;
    const spacing = composite.gridOf(fine).spacing[axis];
    const reach = composite.gridOf(coarse).spacing[axis] / (2 * spacing);
    // The slope at the face, outward from the fine level, with the values at -3/2, -1/2 and `reach`.
    const factor = (-sign * distance) / spacing;
    const ofCoarse = 2 / ((reach + 0.5) * (reach + 1.5));
    const ofBehind = (0.5 - reach) / (reach + 1.5);
    const fall = this.fall.clear();
    fall.add(behind, factor * ofBehind);
    fall.add(fine, -factor * (ofBehind + ofCoarse));
    return this.addAbreast(coarse, fine, axis, factor * ofCoarse);
  }

  /** Adds the coarse level's value abreast of a fine cell. */
  private addAbreast(coarse: number, fine: number, normal: number, factor: number): boolean {
    const { composite, fall } = this;
    const axes = [0, 1, 2].filter((axis) => axis !== normal && axis < composite.dimension);
    const { spacing } = composite.gridOf(coarse);
    const offsets = axes.map(
      (axis) => (composite.centre(fine, axis) - composite.centre(coarse, axis)) / spacing[axis],
    );
    fall.add(coarse, factor);
    for (const [index, axis] of axes.entries()) {
      const [below, above] = [-1, 1].map((sign) => this.wholeStep(coarse, sideToward(axis, sign)));
      const shift = Number(below === NO_NODE) - Number(above === NO_NODE);
      const side = sideToward(axis, shift);
      const middle = shift === 0 ? coarse : this.wholeStep(coarse, side);
      const line =
        shift === 0 ? [below, coarse, above] : [coarse, middle, this.wholeStep(middle, side)];
      if (line.includes(NO_NODE)) return false;
      const weights = parabolaWeights(shift === 0 ? offsets[index] : shift * offsets[index] - 1);
      line.forEach((node, place) => fall.add(node, factor * weights[place]));
      fall.add(coarse, -factor);
    }
    return axes.length < 2 || this.addTwist(coarse, axes, offsets, factor);
  }

  /** The mixed derivative's share, from a corner that has its four cells, the nearest if it can. */
  private addTwist(coarse: number, axes: number[], offsets: number[], factor: number): boolean {
    const nearest = axes.map((axis, index) => sideToward(axis, offsets[index]));
    for (const first of [nearest[0], oppositeSide(nearest[0])]) {
      for (const second of [nearest[1], oppositeSide(nearest[1])]) {
        const [along, across] = [this.wholeStep(coarse, first), this.wholeStep(coarse, second)];
        const corner = this.wholeStep(along, second);
        if (corner === NO_NODE || across === NO_NODE) continue;
        const sign = (first & 1) === (second & 1) ? 1 : -1;
        const weight = factor * sign * offsets[0] * offsets[1];
        [coarse, corner].forEach((node) => this.fall.add(node, weight));
        [along, across].forEach((node) => this.fall.add(node, -weight));
        return true;
      }
    }
    return false;
  }

  private wholeStep(node: number, side: number): number {
    const next = this.composite.step(node, side);
    return next === NO_NODE || this.composite.isCut(next) ? NO_NODE : next;
  }

  /** The two ends' difference, corrected by what a fitted polynomial says that it misses. */
  private byFit(face: number, distance: number, degrees: readonly Degree[] = DEGREES): boolean {
    return degrees.some((degree) => this.byPolynomial(face, distance, degree));
  }

  private byPolynomial(face: number, distance: number, degree: Degree): boolean {
    const { composite, fitter } = this;
    const { faces, nodes } = composite;
    const point = composite.faceCentroid(face);
    const members = fitter.members.aroundFace(face);
    const beyond = members.pointOf(members.length - 1);
    const [low, high] = [faces.low[face], faces.high[face]];
    const correction = fitter.consult(
      {
        point,
        spacing: composite.gridOf(nodes.levels[low] < nodes.levels[high] ? low : high).spacing,
        isSound: (answer) =>
          answer.amplification <= MOST_AMPLIFICATION &&
          Math.min(1 + answer.weightOf(low), 1 - answer.weightOf(high)) >= LEAST_GRIP,
        ask: (fit) =>
          fit.wantRise(beyond, 1).wantSlope(point, alongAxis(composite.axisOf(face), -distance)),
      },
      degree,
    );
    if (!correction) return false;
    this.fall.clear().add(low, 1);
    this.fall.add(high, -1);
    this.fall.addScaled(correction, 1);
    return true;
  }
}

/** The own faces whose second-order flux is more than the difference of their ends. */
export function faceStencils(composite: Composite, distances: Float64Array): SparseRows {
  const stencils = new FaceStencils(composite);
  const rows = new SparseRowsBuilder();
  for (let face = 0; face < composite.faces.count; face++) {
    if (stencils.make(face, distances[face])) rows.add(face, stencils.fall);
  }
  return rows.build();
}
