import { type FieldRegion, narrow } from '../../shapes/region.ts';
import { type Block, fluidBlock, SIDE_NORMALS, SOLID_BLOCK, type Window } from '../block.ts';
import { convexPieces } from './convex-pieces.ts';
import { blockedWindows, frontOf, openingsBetween } from '../join.ts';
import { type Beyond, sideWalls } from '../naming.ts';
import type { Cube } from '../octree/octree.ts';
import type { Part } from '../part.ts';

import { facetsIn } from './facets.ts';
import { singleSheetBlock } from './single-sheet.ts';
import { SingleWallBlock } from './single-wall.ts';

/** A field's values at the corners, negative in the fluid, and zero within the tolerance of it. */
function wetness(cube: Cube, { field, isOutside }: FieldRegion): number[] {
  const values = cube.cornerValues(field).slice();
  let least = Infinity;
  let most = -Infinity;
  for (let corner = 0; corner < 8; corner++) {
    least = Math.min(least, values[corner]);
    most = Math.max(most, values[corner]);
  }
  // A field that is zero throughout is not negative.
  if (least === 0 && most === 0) return values.fill(isOutside ? -1 : 1);
  const noise = ((most - least) * cube.tree.setting.tolerance) / (2 * cube.size);
  for (let corner = 0; corner < 8; corner++) {
    if (Math.abs(values[corner]) <= noise) values[corner] = 0;
    else if (isOutside) values[corner] = -values[corner];
  }
  return values;
}

/** Whether the corners show only fluid or only solid, or undefined if they show both. */
function settledBy(values: readonly number[]): boolean | undefined {
  let [hasWet, hasDry] = [false, false];
  for (let corner = 0; corner < 8; corner++) {
    hasWet ||= values[corner] < 0;
    hasDry ||= values[corner] > 0;
  }
  return hasWet && hasDry ? undefined : hasWet;
}

/** The fluid of an undivided cube, or whether it is all fluid if no wall crosses it. */
function leafFluid(cube: Cube): Block | boolean {
  let values: number[] = [];
  const region = narrow(cube.region, (primitive) => {
    if (primitive.kind === 'mesh') return primitive;
    const own = wetness(cube, primitive);
    const settled = settledBy(own);
    if (settled === undefined) values = own;
    return settled ?? primitive;
  });
  if (typeof region === 'boolean') return region;
  if (region.kind !== 'field') {
    const facets = facetsIn(cube, region);
    const sheet = region.kind === 'mesh' ? singleSheetBlock(cube, region, facets) : undefined;
    return sheet ?? convexPieces(cube, region, facets);
  }
  if (region !== cube.region) values = wetness(cube, region);
  // With three corners on the wall, a face of a tetrahedron may lie in it.
  const touches = values.includes(0) && values.filter((value) => value === 0).length > 2;
  if (touches) return convexPieces(cube, region);
  const { extent, apex, tree } = cube;
  return new SingleWallBlock({ extent, apex, values, surface: region.surface }, tree.setting);
}

/** Makes walls of the windows on a side of the cube that have solid beyond them. */
export function addSideWalls(
  cube: Cube,
  side: number,
  blocked: readonly Window[],
  next: Cube,
): void {
  const normal = SIDE_NORMALS[side];
  const beyond: Beyond = { cube: next, shift: cube.level === 0 ? normal : [0, 0, 0] };
  for (const { part, polygon } of blocked) {
    for (const wall of sideWalls(cube, beyond, polygon, normal))
      part.whole.addWall(wall, cube.tree.setting);
  }
}

/** The part that all the windows belong to, if there is just one. */
function solePart(windows: readonly Window[]): Part | undefined {
  const part = windows.at(0)?.part.whole;
  for (let index = 1; index < windows.length; index++)
    if (windows[index].part.whole !== part) return undefined;
  return part;
}

/** Whether the cube is undivided and has a single field, whose wall keeps clear of its corners. */
function isPlain(cube: Cube): boolean {
  const { region } = cube;
  if (typeof region === 'boolean') return true;
  return region.kind === 'field' && !cube.isDivided && !wetness(cube, region).includes(0);
}

/** A child's fluid. That of two plain children is the same on their common face. */
interface Child {
  readonly cube: Cube;
  readonly block: Block;
  readonly isPlain: boolean;
}

/** Merges the parts of two children that are open to each other. */
function join(low: Child, high: Child, axis: number): void {
  const [highSide, lowSide] = [2 * axis + 1, 2 * axis];
  const lowWindows = low.block.windows[highSide];
  const highWindows = high.block.windows[lowSide];
  if (lowWindows.length === 0 && highWindows.length === 0) return;
  if (low.isPlain && high.isPlain) {
    const lowPart = solePart(lowWindows);
    const highPart = solePart(highWindows);
    if (lowPart && highPart) return lowPart.merge(highPart);
  }
  const face = { axis, size: low.cube.size, tolerance: low.cube.tree.setting.tolerance };
  const lowFront = frontOf(lowWindows, highSide);
  const highFront = frontOf(highWindows, lowSide);
  const openings = openingsBetween(lowFront, highFront, face);
  addSideWalls(low.cube, highSide, blockedWindows(lowFront, highFront, openings, face), high.cube);
  addSideWalls(high.cube, lowSide, blockedWindows(highFront, lowFront, openings, face), low.cube);
  for (const opening of openings) opening.low.merge(opening.high);
}

/**
 * The connected parts of the fluid in a cube, or whether it is all fluid if it has no wall.
 * `onLeaf` sees each undivided cube on the way.
 */
export function fluidOfCube(cube: Cube, onLeaf: (leaf: Cube) => void): Block | boolean {
  if (!cube.isDivided) {
    onLeaf(cube);
    return leafFluid(cube);
  }
  const { region, childCount } = cube;
  const fluids: (Block | boolean)[] = [];
  for (let corner = 0; corner < childCount; corner++)
    fluids.push(fluidOfCube(cube.child(corner), onLeaf));
  if (fluids.every((fluid) => fluid === fluids[0])) return fluids[0];
  const hasOneField = typeof region !== 'boolean' && region.kind === 'field';
  const children = fluids.map((fluid, corner): Child => {
    const child = cube.child(corner);
    const block = fluid === true ? fluidBlock(child.extent) : fluid || SOLID_BLOCK;
    return { cube: child, block, isPlain: hasOneField && isPlain(child) };
  });
  const windows: Window[][] = [[], [], [], [], [], []];
  const parts: Part[] = [];
  children.forEach((child, corner) => {
    for (let side = 0; side < 6; side++) {
      const bit = 1 << (side >> 1);
      if (bit >= childCount || (corner & bit) === (side & 1) * bit) {
        for (const window of child.block.windows[side]) windows[side].push(window);
      } else if (side & 1) join(child, children[corner | bit], side >> 1);
    }
    for (const part of child.block.parts) parts.push(part);
  });
  return { parts: parts.filter((part) => part.whole === part), windows };
}
