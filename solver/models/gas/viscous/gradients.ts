import { mapEigenvalues, type Tensor, TENSOR_AXES, TENSOR_ENTRY } from '../../../common/tensor.ts';
import { type Heap, ValueArray } from '../../../kernel/heap.ts';
import { isLowEnd, linkOfEnd, nodeBeyond } from '../../../linear/graph.ts';
import { type RunTable, RunTableBuilder } from '../../../linear/run-table.ts';
import { type Faces, NO_FLUX } from './faces.ts';
import type { Merged } from './merged.ts';
import { RowsBuilder } from './rows.ts';

/** A direction in which the neighbours are spread less than this gets no slope. */
const LEAST_SPREAD = 0.15;

/** Each node is in one of the two. The members of a group each have a part of its sum. */
export interface GradientTables {
  /** Whole cells among whole cells. */
  readonly centred: RunTable;
  readonly fitted: readonly RunTable[];
}

function invertSpread(spread: Tensor): Tensor {
  const [xx, yy, zz, xy, xz, yz] = spread;
  const minors = [yy * zz - yz * yz, xx * zz - xz * xz, xx * yy - xy * xy];
  const cofactors = [...minors, xz * yz - xy * zz, xy * yz - xz * yy, xy * xz - xx * yz];
  const determinant = xx * cofactors[0] + xy * cofactors[3] + xz * cofactors[4];
  // The determinant over the sum of the minors is less than every eigenvalue.
  return determinant > LEAST_SPREAD * (minors[0] + minors[1] + minors[2]) + 1e-9
    ? cofactors.map((entry) => entry / determinant)
    : mapEigenvalues(spread, (value) => (value > LEAST_SPREAD ? 1 / value : 0));
}

/** Least squares in which each neighbour counts as the inverse square of its distance in cells. */
class Fit {
  private readonly merged: Merged;
  private readonly faces: Faces;
  private readonly spreads: ValueArray;
  private readonly step = new Float64Array(3);
  private readonly weights = new Float64Array(3);

  constructor(merged: Merged, faces: Faces, nodes: readonly number[]) {
    const { count } = merged.composite.nodes;
    this.merged = merged;
    this.faces = faces;
    this.spreads = new ValueArray(new Float64Array(6 * count), count, 6);
    for (const node of nodes) {
      this.forEachStep(node, (_, perSquare) => {
        for (let entry = 0; entry < 6; entry++) {
          const axes = TENSOR_AXES[entry];
          this.spreads.entries[entry * count + node] +=
            this.step[axes[0]] * this.step[axes[1]] * perSquare;
        }
      });
    }
    merged.total(this.spreads);
  }

  addRow(node: number, rows: RowsBuilder): void {
    const { step, weights } = this;
    const { dimension, spacing } = this.merged.composite.grids[0];
    const spread = TENSOR_AXES.map((_, entry) => this.spreads.get(node, entry));
    const inverse = invertSpread(dimension === 2 ? spread.with(2, 1) : spread);
    this.forEachStep(node, (neighbour, perSquare) => {
      for (let axis = 0; axis < dimension; axis++) {
        const row = TENSOR_ENTRY[axis];
        const sum =
          inverse[row[0]] * step[0] + inverse[row[1]] * step[1] + inverse[row[2]] * step[2];
        weights[axis] = (sum * perSquare) / spacing[axis];
      }
      rows.push(neighbour, weights);
    });
    rows.finish(node, node);
  }

  /** Puts the way to each neighbour into `step`, in cells of the base level. */
  private forEachStep(node: number, visit: (neighbour: number, perSquare: number) => void): void {
    const { step, faces } = this;
    const { faces: links, grids } = this.merged.composite;
    const { adjacency } = links;
    for (let entry = adjacency.starts[node]; entry < adjacency.starts[node + 1]; entry++) {
      const end = adjacency.ends[entry];
      const link = linkOfEnd(end);
      if (faces.fluxes[link] === NO_FLUX) continue;
      for (let axis = 0; axis < grids[0].dimension; axis++) {
        step[axis] =
          ((isLowEnd(end) ? 1 : -1) * faces.ways[3 * link + axis]) / grids[0].spacing[axis];
      }
      visit(nodeBeyond(links, end), 1 / (step[0] ** 2 + step[1] ** 2 + step[2] ** 2));
    }
  }
}

/** Puts a node's neighbours into `sides`, and says whether it has just one on each, in line with it. */
function findSides(merged: Merged, faces: Faces, node: number, sides: Int32Array): boolean {
  const { composite } = merged;
  const { adjacency } = composite.faces;
  const first = adjacency.starts[node];
  if (merged.isMember[node] || adjacency.starts[node + 1] - first !== sides.length) return false;
  let found = 0;
  for (let entry = first; entry < first + sides.length; entry++) {
    const end = adjacency.ends[entry];
    if (faces.isSkew[linkOfEnd(end)]) return false;
    const side = 2 * composite.axisOf(linkOfEnd(end)) + Number(isLowEnd(end));
    sides[side] = nodeBeyond(composite.faces, end);
    found |= 1 << side;
  }
  return found === (1 << sides.length) - 1;
}

/** Collective. */
export function gradientTables(heap: Heap, merged: Merged, faces: Faces): GradientTables {
  const { composite } = merged;
  const { dimension, nodes } = composite;
  const centred = new RunTableBuilder(2 * dimension, dimension);
  const others: number[] = [];
  for (let node = 0; node < nodes.count; node++) {
    if (!findSides(merged, faces, node, centred.links)) {
      others.push(node);
      continue;
    }
    const { spacing } = composite.gridOf(node);
    for (let axis = 0; axis < dimension; axis++) centred.values[axis] = 0.5 / spacing[axis];
    centred.add(node);
  }
  const fit = new Fit(merged, faces, others);
  const fitted = new RowsBuilder(2 * dimension, dimension);
  for (const node of others) fit.addRow(node, fitted);
  return { centred: centred.build(heap), fitted: fitted.build(heap) };
}
