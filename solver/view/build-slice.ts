import { type Box, boxOfSize, intersectBoxes, withRange } from '../common/box.ts';
import { type Vector, vectorOf } from '../common/vector.ts';
import { baseGrid } from '../geometry/grid.ts';
import { type DrawnCase, showsOn } from './drawn-case.ts';
import { LayerBuilder } from './layer-builder.ts';
import type { Plane, Slice, SliceLayer } from './scene.ts';

/** The base-level cells that a plane shows. The plane itself is their low side. */
export function slabOf(cells: Vector, { axis, position }: Plane): Box {
  const index = Math.min(cells[axis] - 1, Math.floor(position * cells[axis]));
  return withRange(boxOfSize(cells), axis, index, index + 1);
}

function hullOf(boxes: readonly Box[]): Box {
  return boxes.reduce((hull, box) => ({
    low: vectorOf((axis) => Math.min(hull.low[axis], box.low[axis])),
    high: vectorOf((axis) => Math.max(hull.high[axis], box.high[axis])),
  }));
}

function sliceOf({ setup, extent }: DrawnCase, plane: Plane, layers: SliceLayer[]): Slice {
  const { cells } = setup.domain;
  const { axis } = plane;
  return { axis, offset: (slabOf(cells, plane).low[axis] / cells[axis]) * extent[axis], layers };
}

/** The fluid of the base level on a plane. Its one layer has every cell of the plane. */
export function baseSlice(drawn: DrawnCase, plane: Plane): Slice {
  const grid = baseGrid(drawn.setup.domain);
  const slab = slabOf(grid.cells, plane);
  const builder = new LayerBuilder(drawn, grid, plane.axis, slab);
  builder.add(drawn.cutterOn(grid).cut(slab), () => true);
  return sliceOf(drawn, plane, [builder.finish()]);
}

/** The mesh on a plane, with the finest level at each place. */
export function meshSlice(drawn: DrawnCase, plane: Plane): Slice {
  const { mesh, setup } = drawn;
  const { axis } = plane;
  const baseIndex = slabOf(setup.domain.cells, plane).low[axis];
  const layers = mesh.levels.flatMap(({ grid, boxes, cuts }, level) => {
    const index = (baseIndex * grid.cells[axis]) / setup.domain.cells[axis];
    const slab = withRange(boxOfSize(grid.cells), axis, index, index + 1);
    const parts = boxes.flatMap((box) => intersectBoxes(box, slab) ?? []);
    if (parts.length === 0) return [];
    const builder = new LayerBuilder(drawn, grid, axis, hullOf(parts));
    for (const cut of cuts.values()) builder.add(cut, showsOn(mesh, level, cut.box));
    return builder.finish();
  });
  return sliceOf(drawn, plane, layers);
}
