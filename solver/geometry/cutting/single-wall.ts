import { type Block, type Extent, SIDE_CORNERS, type Window } from './block.ts';
import { Part } from './part.ts';
import type { Polygon } from './polygon.ts';
import type { Setting } from './setting.ts';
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

/** The part of each wet corner. Two corners share an edge if one lies on a path to the other. */
function partsOfCorners({ apex, values }: SingleWall): Part[] {
  const parts: Part[] = [];
  for (let far = 0; far < 8; far++) {
    if (values[far ^ apex] >= 0) continue;
    let part: Part | undefined;
    for (let near = 0; near < far; near++) {
      if ((near & far) !== near || values[near ^ apex] >= 0) continue;
      part ??= parts[near ^ apex];
      part.merge(parts[near ^ apex]);
    }
    parts[far ^ apex] = part ?? new Part();
  }
  return parts;
}

function addWindow(
  windows: Window[],
  values: readonly number[],
  parts: Part[],
  corners: number[],
): void {
  let wetCount = 0;
  let dry = 2;
  for (const corner of corners) sorted[values[corner] < 0 ? wetCount++ : dry--] = corner;
  if (wetCount === 0) return;
  const a = sorted[0];
  const b = sorted[1];
  const c = sorted[2];
  let polygon: Polygon;
  if (wetCount === 3) polygon = triangleOf(a, b, c);
  else if (wetCount === 2)
    polygon = quadrilateralOf(a, b, crossing(values, b, c, 0), crossing(values, a, c, 1));
  else polygon = triangleOf(a, crossing(values, a, b, 0), crossing(values, a, c, 1));
  windows.push({ part: parts[a], polygon });
}

function windowsOn(side: number, { apex, values }: SingleWall, parts: Part[]): readonly Window[] {
  const { 0: a, 1: b, 2: c, 3: d } = SIDE_CORNERS[side];
  if (Math.min(values[a], values[b], values[c], values[d]) >= 0) return NO_WINDOWS;
  if (Math.max(values[a], values[b], values[c], values[d]) < 0) {
    return [{ part: parts[a], polygon: quadrilateralOf(a, b, c, d) }];
  }
  const across = a ^ c;
  const start = a | (apex & across);
  const windows: Window[] = [];
  addWindow(windows, values, parts, [start, start ^ a ^ b, start ^ across]);
  addWindow(windows, values, parts, [start, start ^ a ^ d, start ^ across]);
  return windows;
}

/** Marching tetrahedra: what `convexPieces` would give for one field, at a fraction of its cost. */
export function singleWallBlock(wall: SingleWall, setting: Setting): Block {
  const { extent, apex, values, surface } = wall;
  for (let entry = 0; entry < 24; entry++) {
    const axis = entry % 3;
    points[entry] = ((entry / 3) >> axis) & 1 ? extent.high[axis] : extent.low[axis];
  }
  const parts = partsOfCorners(wall);
  for (const path of PATHS) {
    let wetCount = 0;
    for (let step = 0, corner = apex, dry = 3; step < 4; step++) {
      sorted[values[corner] < 0 ? wetCount++ : dry--] = corner;
      if (step < 3) corner ^= 1 << path[step];
    }
    if (wetCount === 0) continue;
    const part = parts[sorted[0]].whole;
    const polygon = addFluid(part, values, wetCount);
    if (!polygon) continue;
    const { 0: x, 1: y, 2: z } = gradientIn({ extent, apex, path }, values);
    const size = Math.sqrt(x * x + y * y + z * z);
    part.addWall({ polygon, normal: [x / size, y / size, z / size], surface }, setting);
  }
  return {
    parts: parts.filter((part, corner) => part.whole === part && parts.indexOf(part) === corner),
    windows: SIDE_CORNERS.map((_, side) => windowsOn(side, wall, parts)),
  };
}
