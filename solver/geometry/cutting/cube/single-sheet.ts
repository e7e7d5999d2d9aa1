import { add, dot, scale, subtract, type Vector } from '../../../common/vector.ts';
import type { MeshRegion } from '../../shapes/region.ts';
import { type Block, type Extent, SIDE_NORMALS, sidePolygon } from '../block.ts';
import { type Facet, splitFacets, withPolygon } from './facets.ts';
import { windingNumberAt } from '../naming.ts';
import type { Cube } from '../octree/octree.ts';
import { Part } from '../part.ts';
import { ACROSS, BEHIND, measure, type Polygon, sidesOf, splitPolygon } from '../polygon.ts';

const ROUND_OFF = 1e-13;

/** A bit for each side of the cube that a vertex lies on. */
function sidesAt({ low, high }: Extent, polygon: Polygon, at: number, tolerance: number): number {
  let sides = 0;
  for (let axis = 0; axis < 3; axis++) {
    if (polygon[at + axis] < low[axis] + tolerance) sides |= 1 << (2 * axis);
    if (polygon[at + axis] > high[axis] - tolerance) sides |= 2 << (2 * axis);
  }
  return sides;
}

/** By side, the facets' edges that lie on it; or undefined if one only nearly does, or lies on two. */
function rimOf(facets: readonly Facet[], extent: Extent, tolerance: number): Facet[][] | undefined {
  const rim: Facet[][] = [[], [], [], [], [], []];
  for (const facet of facets) {
    const { polygon } = facet;
    let from = polygon.length - 3;
    let before = sidesAt(extent, polygon, from, ROUND_OFF);
    for (let to = 0; to < polygon.length; from = to, to += 3) {
      const sides = sidesAt(extent, polygon, to, ROUND_OFF);
      const common = sides & before;
      before = sides;
      if (sides !== sidesAt(extent, polygon, to, 100 * tolerance) || (common & (common - 1)) !== 0)
        return undefined;
      if (common === 0) continue;
      const ends = [
        polygon[from],
        polygon[from + 1],
        polygon[from + 2],
        polygon[to],
        polygon[to + 1],
        polygon[to + 2],
      ];
      rim[31 - Math.clz32(common)].push(withPolygon(facet, ends));
    }
  }
  return rim;
}

function isOneLoop(segments: readonly Facet[]): boolean {
  const follows = ({ polygon: a }: Facet, { polygon: b }: Facet): boolean =>
    Math.abs(a[3] - b[0]) + Math.abs(a[4] - b[1]) + Math.abs(a[5] - b[2]) < ROUND_OFF;
  let current: Facet | undefined = segments.at(0);
  for (let step = 1; current && step <= segments.length; step++) {
    const last: Facet = current;
    current = segments.find((next) => follows(last, next));
    if (current === segments[0]) return step === segments.length;
  }
  return false;
}

/** Cuts a polygon along the segments in it. The last one to cut off a piece tells if that is wet. */
function wetPolygons(
  polygon: Polygon,
  segments: readonly Facet[],
  isWetBehind: boolean,
  tolerance: number,
): Polygon[] {
  const wet: Polygon[] = [];
  const divide = (piece: Polygon, within: readonly Facet[]): void => {
    const { plane } = within[within.length >> 1];
    const sides = sidesOf(piece, plane, tolerance);
    const halves = sides === ACROSS ? splitPolygon(piece, plane, tolerance) : undefined;
    splitFacets(within, plane, tolerance, false).forEach((rest, half) => {
      const isBehind = half === 0;
      if (!halves && isBehind !== (sides === BEHIND)) return;
      if (rest.length > 0) divide(halves?.[half] ?? piece, rest);
      else if (isBehind === isWetBehind) wet.push(halves?.[half] ?? piece);
    });
  };
  divide(polygon, segments);
  return wet;
}

/** By side, the wet polygons. A side without a rim is as wet as a corner of one with a rim. */
function wetSides(
  rim: readonly Facet[][],
  extent: Extent,
  isWetBehind: boolean,
  tolerance: number,
): Polygon[][] {
  const crossed = [0, 1, 2, 3, 4, 5].filter((side) => rim[side].length > 0);
  const wet = rim.map((segments, side) =>
    segments.length > 0
      ? wetPolygons(sidePolygon(extent, side), segments, isWetBehind, tolerance)
      : [],
  );
  return wet.map((polygons, side) => {
    if (rim[side].length > 0) return polygons;
    const beside = crossed.find((other) => other >> 1 !== side >> 1);
    // If only the opposite side has a rim, that is a ring, and all of that side's edges are alike.
    const shared = beside === undefined ? (side + 2) % 6 : side;
    const isWet = wet[beside ?? crossed[0]].some((polygon) =>
      polygon.some(
        (_, at) => at % 3 === 0 && (sidesAt(extent, polygon, at, ROUND_OFF) >> shared) & 1,
      ),
    );
    return isWet ? [sidePolygon(extent, side)] : [];
  });
}

/** Whether the fluid lies behind the facets, if they all face one way and do bound it. */
function findWetSide(
  cube: Cube,
  { mesh, isOutside }: MeshRegion,
  facets: readonly Facet[],
): boolean | undefined {
  const mean = facets.reduce((sum: Vector, { plane }) => add(sum, plane.normal), [0, 0, 0]);
  if (!facets.every(({ plane }) => dot(plane.normal, mean) > 0.01 * facets.length))
    return undefined;
  const { polygon, plane } = facets[facets.length >> 1];
  const step = scale(plane.normal, 10 * cube.tree.setting.tolerance);
  const winding = windingNumberAt(mesh, cube, add(measure(polygon, plane.normal).centroid, step));
  // Behind a triangle the winding number is one more than in front of it.
  return winding === 0 || winding === -1 ? (winding === 0) !== isOutside : undefined;
}

/**
 * The fluid of a cube that one sheet of triangles crosses, which parts it in two. The divergence
 * theorem then gives what `convexPieces` would, in a time that only grows with the number of
 * triangles. It is undefined in any other case, or if the result does not close.
 */
export function singleSheetBlock(
  cube: Cube,
  region: MeshRegion,
  facets: readonly Facet[],
): Block | undefined {
  const { extent } = cube;
  const { setting } = cube.tree;
  const rim = rimOf(facets, extent, setting.tolerance);
  if (!rim || !isOneLoop(rim.flat())) return undefined;
  const isWetBehind = findWetSide(cube, region, facets);
  if (isWetBehind === undefined) return undefined;

  const part = new Part();
  const apex = measure(facets[0].polygon, facets[0].plane.normal).centroid;
  let unclosed: Vector = [0, 0, 0];
  const addPyramid = (polygon: Polygon, normal: Vector): void => {
    const { area, centroid } = measure(polygon, normal);
    const reach = subtract(centroid, apex);
    const middle = add(apex, scale(reach, 0.75));
    part.addVolume((area * dot(normal, reach)) / 3, middle[0], middle[1], middle[2]);
    unclosed = add(unclosed, scale(normal, area));
  };
  for (const { polygon, plane, surface } of facets) {
    const normal = isWetBehind ? plane.normal : scale(plane.normal, -1);
    addPyramid(polygon, normal);
    part.addWall({ polygon, normal, surface }, setting);
  }
  const windows = wetSides(rim, extent, isWetBehind, setting.tolerance).map((polygons, side) => {
    for (const polygon of polygons) addPyramid(polygon, SIDE_NORMALS[side]);
    return polygons.map((polygon) => ({ part, polygon }));
  });
  return Math.hypot(...unclosed) < 10 * ROUND_OFF ? { parts: [part], windows } : undefined;
}
