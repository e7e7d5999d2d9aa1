import { add, scale, type Vector } from '../../common/vector.ts';
import { faceArea } from '../../geometry/grid.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { axisOfDirection, linkOfEnd, nodeBeyond } from '../../linear/graph.ts';
import { Matrix } from '../../linear/matrix.ts';
import {
  Combination,
  rowTimes,
  type SparseRows,
  SparseRowsBuilder,
} from '../../linear/sparse-rows.ts';
import type { Composite } from '../composite.ts';
import { Fit } from './fit.ts';
import { FIRM_HOLD } from '../narrows.ts';
import { Neighbourhood } from './neighbourhood.ts';
import { isSurrounded, offsetToFace } from './surroundings.ts';

const TINY = 1e-100;
/** A mean that lies this near its node's values, in cells, is at them. */
const CENTRED = 1e-9;
/** That of the extrapolation to a whole cell beside a wall on a grid line. */
const MOST_AMPLIFICATION = 2;

/** How far the values at one end of a face lie from it, over half of their cell. */
function depthAt(composite: Composite, end: number): number {
  const node = nodeBeyond(composite.faces, end ^ 1);
  if (!composite.isOffCentre(node)) return 1;
  const axis = composite.axisOf(linkOfEnd(end));
  return (
    TINY + (2 * Math.abs(offsetToFace(composite, end)[axis])) / composite.gridOf(node).spacing[axis]
  );
}

/**
 * Adds the weights of a node's mean over its faces along one axis, which are the adjoint of the
 * interpolation's. A face that leads to a film counts no more than a wall. Returns how firmly the faces
 * hold the node, from 0 to 1: pinholes into a large volume give it only their share.
 */
export function addFaceMean(
  composite: Composite,
  node: number,
  axis: number,
  entries: Combination,
): number {
  const { faces, nodes } = composite;
  const { starts, ends } = faces.adjacency;
  let sum = 0;
  for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
    const face = linkOfEnd(ends[entry]);
    if (axisOfDirection(faces.direction[face]) !== axis) continue;
    const end = composite.isNarrowFace(face) ? ends[entry] : ends[entry] ^ 1;
    const weight = composite.planarAreaOf(face) * depthAt(composite, end);
    entries.add(face, weight);
    sum += weight;
  }
  const least = composite.isNarrow(node)
    ? FIRM_HOLD * 2 * nodes.fractions[node] * faceArea(composite.gridOf(node), axis)
    : TINY;
  const divisor = Math.max(sum, least);
  for (let term = 0; term < entries.length; term++) entries.weights[term] /= divisor;
  return sum / divisor;
}

/** From the place of a node's values to the place where its mean along an axis lies. */
function offsetOfMean(composite: Composite, node: number, axis: number): Vector {
  const { starts, ends } = composite.faces.adjacency;
  const mean = new Combination();
  let offset: Vector = [0, 0, 0];
  addFaceMean(composite, node, axis, mean);
  for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
    const weight = mean.weightOf(linkOfEnd(ends[entry]));
    if (weight !== 0) offset = add(offset, scale(offsetToFace(composite, ends[entry]), weight));
  }
  return offset;
}

/** For each own node whose mean lies off its values, the rise between them, from its neighbours' means. */
function recentringOf(
  composite: Composite,
  irregular: readonly number[],
  axis: number,
): SparseRows {
  const { nodes, dimension } = composite;
  const [members, fit] = [new Neighbourhood(composite), new Fit(dimension)];
  const [rise, rows] = [new Combination(), new SparseRowsBuilder()];
  const offsets = new Map<number, Vector>();
  const offsetOf = (node: number): Vector =>
    offsets.get(node) ?? offsets.set(node, offsetOfMean(composite, node, axis)).get(node)!;
  const isUnfit = (node: number): boolean => node >= nodes.unknowns || composite.isNarrow(node);
  for (const node of irregular) {
    const { spacing } = composite.gridOf(node);
    if (members.around(node).grow().some(isUnfit)) continue;
    if (offsetOf(node).every((entry, along) => Math.abs(entry) < CENTRED * spacing[along]))
      continue;
    const point = composite.pointOf(node);
    fit.prepare(members.move(offsetOf), { point, spacing }, dimension);
    fit.wantRise(point, 1).addTo(rise.clear());
    rows.add(node, rise, Math.min(1, MOST_AMPLIFICATION / rise.amplification));
  }
  return rows.build();
}

/**
 * Makes a vector in the nodes from its parts along the faces' axes. Beside a wall the mean over a
 * node's faces is carried on to its values, as Barad et al. (2008, equation 78) extrapolate to covered faces.
 */
export class FaceMeans {
  private readonly composite: Composite;
  private readonly means: readonly Matrix[];
  private readonly recentrings: readonly SparseRows[];
  private readonly rises: Float64Array;

  constructor(composite: Composite) {
    const { engine, nodes, dimension } = composite;
    const axes = [0, 1, 2].slice(0, dimension);
    const irregular: number[] = [];
    for (let node = 0; node < nodes.count; node++)
      if (!isSurrounded(composite, node)) irregular.push(node);
    this.composite = composite;
    this.means = axes.map(
      (axis) =>
        new Matrix(engine, { rows: nodes.count, width: 2 }, (node, entries) => {
          addFaceMean(composite, node, axis, entries);
        }),
    );
    this.recentrings = axes.map((axis) => recentringOf(composite, irregular, axis));
    this.rises = new Float64Array(irregular.length);
  }

  /** Sets the own nodes. Those that are marked as rough keep their plain means. Collective. */
  apply(onFaces: ValueArray, inNodes: ValueArray, isRough: Uint8Array): void {
    const { rises } = this;
    this.means.forEach((mean, axis) => mean.apply(onFaces, inNodes.component(axis)));
    this.composite.halo.fill(inNodes);
    this.recentrings.forEach((rows, axis) => {
      const { entries } = inNodes.component(axis);
      const { targets } = rows;
      for (let row = 0; row < targets.length; row++)
        rises[row] = isRough[targets[row]] ? 0 : rowTimes(rows, row, entries);
      for (let row = 0; row < targets.length; row++) entries[targets[row]] += rises[row];
    });
  }
}
