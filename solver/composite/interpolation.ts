import { scale, type Vector } from '../common/vector.ts';
import { axisOfDirection, linkOfEnd } from '../linear/graph.ts';
import { Matrix } from '../linear/matrix.ts';
import { Combination } from '../linear/sparse-rows.ts';
import type { Composite } from './composite.ts';
import { NO_ROW } from './nodes.ts';
import { offsetToFace, PlaneFitter } from './slopes.ts';

/** Whether a face is whole and between nodes of one level, so that it lies midway between them. */
export const isPlainFace = ({ faces, nodes }: Composite, face: number): boolean =>
  faces.rows[face] === NO_ROW && nodes.levels[faces.low[face]] === nodes.levels[faces.high[face]];

/**
 * From a vector in the nodes, with components `stride` apart, to its part along each own face's axis
 * at the face's centroid. It is exact for a linear field.
 */
export function normalInterpolation(composite: Composite, stride: number): Matrix {
  const { faces, engine } = composite;
  const fitter = new PlaneFitter(composite);
  const value = new Combination();
  return new Matrix(engine, { rows: faces.count, width: 2 }, (face, entries) => {
    const axis = composite.axisOf(face);
    if (isPlainFace(composite, face)) {
      entries.add(axis * stride + faces.low[face], 0.5);
      entries.add(axis * stride + faces.high[face], 0.5);
      return;
    }
    const offsets = [offsetToFace(composite, 2 * face + 1), offsetToFace(composite, 2 * face)];
    const span = offsets[0][axis] - offsets[1][axis];
    value.clear();
    [faces.low[face], faces.high[face]].forEach((node, end) => {
      const share = Math.abs(offsets[1 - end][axis]) / span;
      const across = withoutAxis(offsets[end], axis, composite.gridOf(node).spacing);
      value.add(node, share);
      if (across.some((entry) => entry !== 0)) fitter.at(node)(scale(across, share), value);
    });
    for (let term = 0; term < value.length; term++)
      entries.add(axis * stride + value.columns[term], value.weights[term]);
  });
}

function withoutAxis(offset: Vector, axis: number, spacing: Vector): Vector {
  const entry = (other: number): number =>
    other === axis || Math.abs(offset[other]) < 1e-9 * spacing[other] ? 0 : offset[other];
  return [entry(0), entry(1), entry(2)];
}

/** From the own faces to the own nodes: the mean, by open area, over the faces along one axis. */
export function faceMean(composite: Composite, axis: number): Matrix {
  const { faces, nodes, engine } = composite;
  const { starts, ends } = faces.adjacency;
  return new Matrix(engine, { rows: nodes.count, width: 2 }, (node, entries) => {
    let sum = 0;
    for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
      const face = linkOfEnd(ends[entry]);
      if (axisOfDirection(faces.direction[face]) !== axis) continue;
      const area = composite.planarAreaOf(face);
      entries.add(face, area);
      sum += area;
    }
    for (let term = 0; term < entries.length; term++) entries.weights[term] /= sum;
  });
}
