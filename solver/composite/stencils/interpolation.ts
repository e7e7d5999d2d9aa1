import { add, scale, type Vector } from '../../common/vector.ts';
import { Matrix } from '../../linear/matrix.ts';
import { Combination } from '../../linear/sparse-rows.ts';
import type { Composite } from '../composite.ts';
import { NO_ROW } from '../nodes.ts';
import { offsetToFace, PlaneFitter } from './surroundings.ts';

const TINY = 1e-100;
/** For the step along a face, from a whole cell. More would let repeated projections grow. */
const MOST_AMPLIFICATION = 1;

/** Whether a face is whole and lies midway between the places of its two ends' values. */
export function isPlainFace(composite: Composite, face: number): boolean {
  const { faces, nodes } = composite;
  const low = faces.low[face];
  const high = faces.high[face];
  const isCentred = !composite.isOffCentre(low) && !composite.isOffCentre(high);
  return faces.rows[face] === NO_ROW && nodes.levels[low] === nodes.levels[high] && isCentred;
}

/**
 * The share of a face's low end in the value at the face. In narrows each end counts by its own depth
 * instead, so that a film says little and the projection keeps energy.
 */
export function shareOfLow(composite: Composite, face: number): number {
  if (isPlainFace(composite, face)) return 0.5;
  const [toFace, fromFace] = [2 * face + 1, 2 * face].map(
    (end) => Math.abs(offsetToFace(composite, end)[composite.axisOf(face)]) + TINY,
  );
  return (composite.isNarrowFace(face) ? toFace : fromFace) / (toFace + fromFace);
}

/**
 * From a vector in the nodes, with components `stride` apart, to its part along each own face's axis
 * at the face's centroid. It is exact for a linear field where the grid resolves the fluid. With a
 * stride of 0 it interpolates a scalar.
 */
export function normalInterpolation(composite: Composite, stride: number): Matrix {
  const { faces, nodes, engine } = composite;
  const fitter = new PlaneFitter(composite);
  const value = new Combination();
  return new Matrix(engine, { rows: faces.count, width: 2 }, (face, entries) => {
    const axis = composite.axisOf(face);
    if (isPlainFace(composite, face)) {
      entries.add(axis * stride + faces.low[face], 0.5);
      entries.add(axis * stride + faces.high[face], 0.5);
      return;
    }
    const ofLow = shareOfLow(composite, face);
    const [low, high] = [faces.low[face], faces.high[face]];
    const offsets = [offsetToFace(composite, 2 * face + 1), offsetToFace(composite, 2 * face)];
    const larger = nodes.volumes[low] > nodes.volumes[high] ? low : high;
    const offset = add(scale(offsets[0], ofLow), scale(offsets[1], 1 - ofLow));
    const across = withoutAxis(offset, axis, composite.gridOf(larger).spacing);
    value.clear();
    if (!composite.isNarrowFace(face) && across.some((entry) => entry !== 0))
      fitter.at(larger)(across, value);
    const trust = Math.min(1, (MOST_AMPLIFICATION * nodes.fractions[larger]) / value.amplification);
    for (let term = 0; term < value.length; term++) value.weights[term] *= trust;
    value.add(low, ofLow);
    value.add(high, 1 - ofLow);
    for (let term = 0; term < value.length; term++)
      entries.add(axis * stride + value.columns[term], value.weights[term]);
  });
}

function withoutAxis(offset: Vector, axis: number, spacing: Vector): Vector {
  const entry = (other: number): number =>
    other === axis || Math.abs(offset[other]) < 1e-9 * spacing[other] ? 0 : offset[other];
  return [entry(0), entry(1), entry(2)];
}
