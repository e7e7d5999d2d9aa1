import type { Vector } from '../../common/vector.ts';
import type { Corners } from './corner-faces.ts';
import { Part } from './part.ts';
import type { Polygon } from './polygon.ts';

/** Where a part reaches a side of its block. */
export interface Window {
  readonly part: Part;
  readonly polygon: Polygon;
}

/** The fluid in a cell, or in a box within one. */
export interface Block {
  readonly parts: readonly Part[];
  /** By side. */
  readonly windows: readonly (readonly Window[])[];
  /** If the fluid is just where one field's interpolant is negative. */
  readonly corners?: Corners;
}

/** A box in a cell's coordinates. Corner `c` lies at the high end of each axis whose bit it has. */
export interface Extent {
  readonly low: Vector;
  readonly high: Vector;
}

export const WHOLE_CELL: Extent = { low: [-0.5, -0.5, -0.5], high: [0.5, 0.5, 0.5] };

export const SIDE_NORMALS: readonly Vector[] = [
  [-1, 0, 0],
  [1, 0, 0],
  [0, -1, 0],
  [0, 1, 0],
  [0, 0, -1],
  [0, 0, 1],
];

/** The corners round each side. */
export const SIDE_CORNERS: readonly (readonly number[])[] = [
  [0, 2, 6, 4],
  [1, 3, 7, 5],
  [0, 4, 5, 1],
  [2, 6, 7, 3],
  [0, 1, 3, 2],
  [4, 5, 7, 6],
];

export const SOLID_BLOCK: Block = { parts: [], windows: SIDE_CORNERS.map(() => []) };

export function sidePolygon({ low, high }: Extent, side: number): Polygon {
  const polygon = [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let vertex = 0; vertex < 4; vertex++) {
    const corner = SIDE_CORNERS[side][vertex];
    for (let axis = 0; axis < 3; axis++)
      polygon[3 * vertex + axis] = (corner >> axis) & 1 ? high[axis] : low[axis];
  }
  return polygon;
}

export function fluidBlock(extent: Extent): Block {
  const { low, high } = extent;
  const part = new Part();
  const volume = (high[0] - low[0]) * (high[1] - low[1]) * (high[2] - low[2]);
  part.addVolume(volume, (low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2);
  const windows = SIDE_CORNERS.map((_, side) => [{ part, polygon: sidePolygon(extent, side) }]);
  return { parts: [part], windows };
}
