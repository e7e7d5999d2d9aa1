import type { Heap } from '../../../../kernel/heap.ts';
import { isLowEnd, linkOfEnd, nodeBeyond } from '../../../../linear/graph.ts';
import { type RunTable, RunTableBuilder } from '../../../../linear/run-table.ts';
import type { Faces } from './faces.ts';
import type { Merged } from './merged.ts';
import { RowsBuilder } from './rows.ts';
import { SlopeFit } from './slope-fit.ts';
import type { Walls } from './walls.ts';

/** Each node is in one of the two. The members of a group each have a part of its sum. */
export interface GradientTables {
  /** Whole cells among whole cells. */
  readonly centred: RunTable;
  readonly fitted: readonly RunTable[];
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
export function gradientTables(
  heap: Heap,
  merged: Merged,
  faces: Faces,
  walls: Walls,
): GradientTables {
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
  const fit = new SlopeFit(merged, faces, walls, others);
  const fitted = new RowsBuilder(2 * dimension, dimension);
  for (const node of others) fit.addRow(node, fitted);
  return { centred: centred.build(heap), fitted: fitted.build(heap) };
}
