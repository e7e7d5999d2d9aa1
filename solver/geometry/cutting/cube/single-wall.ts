import type { Vector } from '../../../common/vector.ts';
import { DisjointSets } from '../../coarsen/disjoint-sets.ts';
import { type Block, type Extent, SIDE_CORNERS, type Window } from '../block.ts';
import { type Corners, wetCornersOn } from '../corner-faces.ts';
import { Part } from '../part.ts';
import type { Polygon } from '../polygon.ts';
import type { Setting } from '../setting.ts';
import { gradientIn, PATHS } from './tetrahedra.ts';

/** A cube that one field cuts. The fluid is where the values at its corners are negative. */
export interface SingleWall {
  readonly extent: Extent;
  readonly apex: number;
  readonly values: readonly number[];
  readonly surface: number;
}

/** The cube's corners, then up to six points where the wall crosses an edge. */
const points = new Float64Array(3 * 14);
const CROSSINGS = 8;

const NO_WINDOWS: readonly Window[] = [];

/** Finds where the wall crosses the edge from a wet corner to a dry one, and returns that point. */
function crossing(values: readonly number[], wet: number, dry: number, slot: number): number {
  const share = values[wet] / (values[wet] - values[dry]);
  const point = CROSSINGS + slot;
  for (let axis = 0; axis < 3; axis++) {
    const start = points[3 * wet + axis];
    points[3 * point + axis] = start + share * (points[3 * dry + axis] - start);
  }
  return point;
}

// prettier-ignore
const triangleOf = (a: number, b: number, c: number): Polygon => [
  points[3 * a], points[3 * a + 1], points[3 * a + 2],
  points[3 * b], points[3 * b + 1], points[3 * b + 2],
  points[3 * c], points[3 * c + 1], points[3 * c + 2],
];

// prettier-ignore
const quadrilateralOf = (a: number, b: number, c: number, d: number): Polygon => [
  points[3 * a], points[3 * a + 1], points[3 * a + 2],
  points[3 * b], points[3 * b + 1], points[3 * b + 2],
  points[3 * c], points[3 * c + 1], points[3 * c + 2],
  points[3 * d], points[3 * d + 1], points[3 * d + 2],
];

function addTetrahedron(part: Part, a: number, b: number, c: number, d: number): void {
  const x = points[3 * a];
  const y = points[3 * a + 1];
  const z = points[3 * a + 2];
  const bx = points[3 * b] - x;
  const by = points[3 * b + 1] - y;
  const bz = points[3 * b + 2] - z;
  const cx = points[3 * c] - x;
  const cy = points[3 * c + 1] - y;
  const cz = points[3 * c + 2] - z;
  const dx = points[3 * d] - x;
  const dy = points[3 * d + 1] - y;
  const dz = points[3 * d + 2] - z;
  const volume = bx * (cy * dz - cz * dy) + by * (cz * dx - cx * dz) + bz * (cx * dy - cy * dx);
  part.addVolume(
    Math.abs(volume) / 6,
    x + (bx + cx + dx) / 4,
    y + (by + cy + dy) / 4,
    z + (bz + cz + dz) / 4,
  );
}

/** The corners of the tetrahedron in hand, wet ones first. */
const sorted = new Int32Array(4);

/** Adds the fluid of a tetrahedron with one to four wet corners, and returns its wall. */
function addFluid(part: Part, values: readonly number[], wetCount: number): Polygon | undefined {
  const a = sorted[0];
  const b = sorted[1];
  const c = sorted[2];
  const d = sorted[3];
  if (wetCount === 4) {
    addTetrahedron(part, a, b, c, d);
    return undefined;
  }
  const ad = crossing(values, a, d, 0);
  if (wetCount === 1) {
    const ab = crossing(values, a, b, 1);
    const ac = crossing(values, a, c, 2);
    addTetrahedron(part, a, ab, ac, ad);
    return triangleOf(ab, ac, ad);
  }
  const bd = crossing(values, b, d, 1);
  if (wetCount === 2) {
    const ac = crossing(values, a, c, 2);
    const bc = crossing(values, b, c, 3);
    addTetrahedron(part, a, ac, ad, b);
    addTetrahedron(part, ac, ad, b, bc);
    addTetrahedron(part, ad, b, bc, bd);
    return quadrilateralOf(ac, ad, bd, bc);
  }
  const cd = crossing(values, c, d, 2);
  addTetrahedron(part, a, b, c, ad);
  addTetrahedron(part, b, c, ad, bd);
  addTetrahedron(part, c, ad, bd, cd);
  return triangleOf(ad, bd, cd);
}

/**
 * For each set of wet corners, counted from the apex, the number of each one's part. Two corners
 * share an edge if one lies on a path to the other.
 */
const PART_NUMBERS = Array.from({ length: 256 }, (_, wet) => {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].filter((corner) => (wet >> corner) & 1);
  const sets = new DisjointSets(8);
  for (const far of corners)
    for (const near of corners) if ((near & far) === near) sets.join(near, far);
  const firsts = corners.filter((corner) => sets.find(corner) === corner);
  return Int8Array.from({ length: 8 }, (__, corner) => firsts.indexOf(sets.find(corner)));
});

function placeCorners({ low, high }: Extent): void {
  for (let corner = 0; corner < 8; corner++) {
    points[3 * corner] = corner & 1 ? high[0] : low[0];
    points[3 * corner + 1] = corner & 2 ? high[1] : low[1];
    points[3 * corner + 2] = corner & 4 ? high[2] : low[2];
  }
}

/** The fluid of a triangle of the cube's corners. It leaves a wet one first in `sorted`. */
function wetPolygon(values: readonly number[], corners: number[]): Polygon | undefined {
  let wetCount = 0;
  let dry = 2;
  for (const corner of corners) sorted[values[corner] < 0 ? wetCount++ : dry--] = corner;
  const a = sorted[0];
  const b = sorted[1];
  const c = sorted[2];
  if (wetCount === 0) return undefined;
  if (wetCount === 1) return triangleOf(a, crossing(values, a, b, 0), crossing(values, a, c, 1));
  if (wetCount === 3) return triangleOf(a, b, c);
  return quadrilateralOf(a, b, crossing(values, b, c, 0), crossing(values, a, c, 1));
}

/** Marching tetrahedra: what `convexPieces` would give for one field, at a fraction of its cost. */
export class SingleWallBlock implements Block {
  readonly parts: Part[] = [new Part()];
  readonly corners: Corners | undefined;
  private readonly wall: SingleWall;
  private readonly partNumbers: Int8Array;
  private known: Block['windows'] | undefined = undefined;

  constructor(wall: SingleWall, setting: Setting) {
    const { extent, apex, values } = wall;
    let wet = 0;
    for (let corner = 0; corner < 8; corner++) if (values[corner] < 0) wet |= 1 << (corner ^ apex);
    this.wall = wall;
    this.corners = values.includes(0) ? undefined : wall;
    this.partNumbers = PART_NUMBERS[wet];
    for (let corner = 0; corner < 8; corner++)
      if (this.partNumbers[corner] === this.parts.length) this.parts.push(new Part());
    placeCorners(extent);
    for (const path of PATHS) this.addTetrahedron(path, setting);
  }

  get windows(): Block['windows'] {
    if (this.known) return this.known;
    placeCorners(this.wall.extent);
    return (this.known = SIDE_CORNERS.map((_, side) => this.windowsOn(side)));
  }

  private partAt(corner: number): Part {
    return this.parts[this.partNumbers[corner ^ this.wall.apex]];
  }

  private addTetrahedron(path: Vector, setting: Setting): void {
    const { extent, apex, values, surface } = this.wall;
    let wetCount = 0;
    for (let step = 0, corner = apex, dry = 3; step < 4; step++) {
      sorted[values[corner] < 0 ? wetCount++ : dry--] = corner;
      if (step < 3) corner ^= 1 << path[step];
    }
    if (wetCount === 0) return;
    const part = this.partAt(sorted[0]);
    const polygon = addFluid(part, values, wetCount);
    if (!polygon) return;
    const { 0: x, 1: y, 2: z } = gradientIn({ extent, apex, path }, values);
    const size = Math.sqrt(x * x + y * y + z * z);
    part.addWall({ polygon, normal: [x / size, y / size, z / size], surface }, setting);
  }

  private windowsOn(side: number): readonly Window[] {
    const { apex } = this.wall;
    const { 0: a, 1: b, 2: c, 3: d } = SIDE_CORNERS[side];
    const wetCount = wetCornersOn(this.wall, side);
    if (wetCount === 0) return NO_WINDOWS;
    if (wetCount === 4) return [{ part: this.partAt(a), polygon: quadrilateralOf(a, b, c, d) }];
    const across = a ^ c;
    const start = a | (apex & across);
    const first = this.windowOf([start, start ^ a ^ b, start ^ across]);
    const second = this.windowOf([start, start ^ a ^ d, start ^ across]);
    return first && second ? [first, second] : [(first ?? second)!];
  }

  private windowOf(corners: number[]): Window | undefined {
    const polygon = wetPolygon(this.wall.values, corners);
    return polygon && { part: this.partAt(sorted[0]), polygon };
  }
}
