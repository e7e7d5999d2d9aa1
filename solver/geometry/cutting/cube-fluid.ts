import { type FieldRegion, narrow, type Region } from '../shapes/region.ts';
import { type Block, fluidBlock, SIDE_NORMALS, SOLID_BLOCK, type Window } from './block.ts';
import { convexPieces } from './convex-pieces.ts';
import { blockedWindows, frontOf, openingsBetween } from './join.ts';
import { leafAt, nameWall, surfacesOf } from './naming.ts';
import type { Cube } from './octree.ts';
import { measure } from './polygon.ts';
import { singleWallBlock } from './single-wall.ts';

/** A field's values at the corners, with zero for those within the tolerance of its wall. */
function snappedValues(cube: Cube, { field }: FieldRegion): number[] {
  const values = cube.cornerValues(field);
  let least = Infinity;
  let most = -Infinity;
  for (const value of values) {
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  const noise = ((most - least) * cube.tree.setting.tolerance) / (2 * cube.size);
  return values.map((value) => (Math.abs(value) <= noise ? 0 : value));
}

/** The cube's region without the fields whose interpolants do not change sign in it. */
export function crossingRegion(cube: Cube): Region {
  return narrow(cube.region, (primitive) => {
    if (primitive.kind === 'mesh') return primitive;
    const values = snappedValues(cube, primitive);
    if (values.every((value) => value >= 0)) return primitive.isOutside;
    return values.every((value) => value <= 0) ? !primitive.isOutside : primitive;
  });
}

function undividedBlock(cube: Cube): Block {
  const region = crossingRegion(cube);
  if (typeof region === 'boolean') return region ? fluidBlock(cube.extent) : SOLID_BLOCK;
  if (region.kind !== 'field') return convexPieces(cube, region);
  const snapped = snappedValues(cube, region);
  // With three corners on the wall, a face of a tetrahedron may lie in it.
  if (snapped.filter((value) => value === 0).length > 2) return convexPieces(cube, region);
  const values = region.isOutside ? snapped.map((value) => -value) : snapped;
  const { extent, apex, tree } = cube;
  return singleWallBlock({ extent, apex, values, surface: region.surface }, tree.setting);
}

/** Makes walls of the windows on a side of the cube that have solid beyond them. */
export function addSideWalls(
  cube: Cube,
  side: number,
  blocked: readonly Window[],
  beyond: Region,
): void {
  const normal = SIDE_NORMALS[side];
  for (const { part, polygon } of blocked) {
    const leaf = leafAt(cube, measure(polygon, normal).centroid);
    const name = nameWall(leaf, surfacesOf(beyond).at(0) ?? surfacesOf(cube.region).at(0));
    for (const wall of name(polygon, normal)) part.whole.addWall(wall, cube.tree.setting);
  }
}

/** Merges the parts of two children that are open to each other. */
function joinChildren(cube: Cube, blocks: readonly Block[], low: number, axis: number): void {
  const high = low | (1 << axis);
  const face = { axis, size: cube.size / 2, tolerance: cube.tree.setting.tolerance };
  const lowFront = frontOf(blocks[low].windows[2 * axis + 1], 2 * axis + 1);
  const highFront = frontOf(blocks[high].windows[2 * axis], 2 * axis);
  const openings = openingsBetween(lowFront, highFront, face);
  const [lowCube, highCube] = [cube.child(low), cube.child(high)];
  addSideWalls(
    lowCube,
    2 * axis + 1,
    blockedWindows(lowFront, highFront, openings, face),
    cube.region,
  );
  addSideWalls(
    highCube,
    2 * axis,
    blockedWindows(highFront, lowFront, openings, face),
    cube.region,
  );
  for (const opening of openings) opening.low.merge(opening.high);
}

/** The connected parts of the fluid in a cube. `onLeaf` sees each undivided cube on the way. */
export function fluidOfCube(cube: Cube, onLeaf: (leaf: Cube) => void): Block {
  if (!cube.isDivided) {
    onLeaf(cube);
    return undividedBlock(cube);
  }
  const { dimension } = cube.tree.setting;
  const blocks: Block[] = [];
  for (let corner = 0; corner < cube.childCount; corner++) {
    blocks.push(fluidOfCube(cube.child(corner), onLeaf));
  }
  const windows: Window[][] = [[], [], [], [], [], []];
  blocks.forEach((block, corner) => {
    for (let side = 0; side < 6; side++) {
      const axis = side >> 1;
      if (axis >= dimension || ((corner >> axis) & 1) === (side & 1)) {
        for (const window of block.windows[side]) windows[side].push(window);
      } else if (side & 1) joinChildren(cube, blocks, corner, axis);
    }
  });
  const parts = blocks.flatMap((block) => block.parts).filter((part) => part.whole === part);
  return { parts, windows };
}
