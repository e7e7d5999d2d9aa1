import type { Vector } from '../../../common/vector.ts';
import type { Field } from '../../shapes/field.ts';
import {
  type FieldRegion,
  type MeshRegion,
  narrow,
  type Primitive,
  type Region,
} from '../../shapes/region.ts';
import { touchesBox } from '../../surfaces/triangle-tests.ts';
import { GENTLE_VARIATION } from './detail.ts';
import type { Cube } from './octree.ts';

/** In tolerances: how far beyond a cube its bounds hold. */
const MARGIN = 8;

/** A cube above a cell lists the triangles that touch it only if they are few. */
const MOST_LISTED_TRIANGLES = 400;

/** In cells: the largest cube whose bounds on a gradient also serve the cells within it. */
const LARGEST_SHARING = 4;

/** The edge with its margins, in cells. */
const spanOf = ({ size, tree }: Cube): number => size + 2 * MARGIN * tree.setting.tolerance;

/** What is left of a primitive in a cube: all, nothing, or the part of it that matters there. */
export function decide(cube: Cube, primitive: Primitive): Region {
  if (primitive.kind === 'field') {
    // The smallest cubes gain nothing from bounds. All then count as heirs, and none is divided.
    if (cube.level > 0 && !cube.parent?.canAfford(2)) return primitive;
    if (cube.level <= 0 && primitive.steepness !== undefined)
      return decideByMiddle(cube, primitive, primitive.steepness * spanOf(cube));
  }
  const margin = MARGIN * cube.tree.setting.tolerance;
  const low = cube.pointAt(0, 0, 0, -margin);
  const high = cube.pointAt(1, 1, 1, margin);
  return primitive.kind === 'mesh'
    ? decideMesh(cube, primitive, low, high)
    : decideField(cube, primitive, low, high);
}

function decideMesh(cube: Cube, primitive: MeshRegion, low: Vector, high: Vector): Region {
  const { mesh, isOutside, triangles: listed } = primitive;
  const { tree } = mesh;
  const triangles =
    listed?.filter((triangle) => touchesBox(tree.mesh, triangle, low, high)) ??
    tree.touching(low, high, cube.level < 0 ? MOST_LISTED_TRIANGLES : Infinity);
  if (triangles?.length !== 0) return { kind: 'mesh', mesh, isOutside, triangles };
  return (tree.windingNumber(cube.pointAt(0.4871, 0.5213, 0.4939)) !== 0) !== isOutside;
}

function decideField(cube: Cube, primitive: FieldRegion, low: Vector, high: Vector): Region {
  const { field, isOutside, surface, unfold } = primitive;
  const { least, most, variation, reach } = field.bounds(low, high);
  const isNegative = most < 0;
  if ((isNegative || least >= 0) && cornersAgree(cube, field, isNegative))
    return isNegative !== isOutside;
  if (field.isLinear) return primitive;
  if (cube.level < 0) {
    if (unfold || reach === undefined || !sharesBounds(cube, variation)) return primitive;
    return { kind: 'field', field, isOutside, surface, variation, steepness: reach / spanOf(cube) };
  }
  if (unfold) return narrow(unfold(low, high), (branch) => decide(cube, branch));
  return { kind: 'field', field, isOutside, surface, variation, steepness: undefined };
}

/** The mean value theorem. */
function decideByMiddle(cube: Cube, primitive: FieldRegion, reach: number): Region {
  const { 0: x, 1: y, 2: z } = cube.pointAt(0.5, 0.5, 0.5);
  const middle = primitive.field.value(x, y, z);
  return Math.abs(middle) > reach ? middle < 0 !== primitive.isOutside : primitive;
}

/**
 * Whether the bounds on a gradient in a block of cells are tight enough for those cells. At high
 * order a cell that is left in doubt costs more than its own bounds would.
 */
function sharesBounds({ index, size, tree }: Cube, variation = Infinity): boolean {
  const { dimension, cells } = tree.grid;
  if (size > LARGEST_SHARING || tree.setting.monomials) return false;
  const isInDomain = (place: number, axis: number): boolean =>
    axis >= dimension || (place + 1) * size <= cells[axis];
  return variation < GENTLE_VARIATION[dimension] && index.every(isInDomain);
}

/** A corner on a larger cube has that cube's value, which may differ in sign from the true one. */
function cornersAgree(cube: Cube, field: Field, isNegative: boolean): boolean {
  if (cube.level <= 0 || field.isLinear) return true;
  return cube.cornerValues(field).every((value) => value < 0 === isNegative);
}
