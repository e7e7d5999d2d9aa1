import { add, dot, length, scale, subtract, type Vector, ZERO } from '../../common/vector.ts';
import { gradientWeights } from './gradient-weights.ts';
import { type Group, isWall } from './group.ts';
import type { Link } from './groups.ts';

/** The mean of the directions to the neighbours is 1 long at a dead end, and 0.71 at a wall at 45°. */
const MOST_ONE_SIDEDNESS = 0.85;
/** The most that a point of a group's surface may magnify the differences to its neighbours. */
const MOST_MAGNIFICATION = 2;

const LEAST_FLATNESS = 0.55;

const displacementOf = ({ offset, offsetBeyond }: Link): Vector => subtract(offset, offsetBeyond);

/**
 * Where a link limits the slopes: on the way to the neighbour, abreast of the face and at least
 * halfway. The face's centroid itself may lie nearer to the wall than any neighbour does, so
 * limiting there would flatten even a linear field.
 */
export function limitPointOf(link: Link): Vector {
  const way = displacementOf(link);
  const abreast = dot(link.offset, way) / dot(way, way);
  return scale(way, abreast > 0.5 ? Math.min(abreast, 1) : 0.5);
}

/**
 * The way to each neighbour, and zero for further faces to the same one. Across a short period one
 * group can be the neighbour on both sides, and then counts twice.
 */
function distinctDisplacements(links: readonly Link[]): Vector[] {
  return links.map(displacementOf).map((step, row, steps) => {
    const isSame = (other: Vector): boolean =>
      Math.abs(other[0] - step[0]) + Math.abs(other[1] - step[1]) + Math.abs(other[2] - step[2]) <
      1e-9;
    return steps.findIndex(isSame) < row ? ZERO : step;
  });
}

function oneSidedness(displacements: readonly Vector[]): number {
  const directions = displacements
    .filter((step) => length(step) > 0)
    .map((step) => scale(step, 1 / length(step)));
  return length(directions.reduce(add, ZERO)) / directions.length;
}

/** 1 for a flat wall or none, 0.71 at a square edge, and 0 between the two sides of a gap. */
function flatness({ patches }: Group): number {
  const walls = patches.filter(isWall);
  const area = walls.reduce((sum, wall) => sum + wall.area, 0);
  return area > 0 ? length(walls.map((wall) => wall.areaVector).reduce(add)) / area : 1;
}

/**
 * The gradient weight of each link. In a pore, a gap or a tight corner they are all zero, since slopes
 * that are extrapolated so far from the neighbours feed on themselves.
 */
export function linkWeights(group: Group, links: readonly Link[]): Vector[] {
  const displacements = distinctDisplacements(links);
  const weights = gradientWeights(displacements);
  const points = [
    ...links.map(({ offset }) => offset),
    ...group.patches.map(({ centroid }) => subtract(centroid, group.centroid)),
  ];
  const magnification = (point: Vector): number =>
    weights.reduce((sum, weight) => sum + Math.abs(dot(weight, point)), 0);
  const isSound =
    flatness(group) >= LEAST_FLATNESS &&
    oneSidedness(displacements) <= MOST_ONE_SIDEDNESS &&
    points.every((point) => magnification(point) <= MOST_MAGNIFICATION);
  return isSound ? weights : links.map(() => ZERO);
}
