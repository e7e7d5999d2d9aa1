import { add, dot, length, scale, subtract, type Vector, ZERO } from '../../common/vector.ts';
import { gradientWeights } from './gradient-weights.ts';
import { type Group, isWall, type Link } from './group.ts';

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
  const steps = links.map(displacementOf);
  for (let row = 1; row < steps.length; row++) {
    for (let earlier = 0; earlier < row; earlier++) {
      if (links[earlier].beyond.root !== links[row].beyond.root) continue;
      if (length(subtract(steps[earlier], steps[row])) < 1e-9) steps[row] = ZERO;
    }
  }
  return steps;
}

function oneSidedness(displacements: readonly Vector[]): number {
  let sum = ZERO;
  let count = 0;
  for (const step of displacements) {
    const distance = length(step);
    if (distance === 0) continue;
    sum = add(sum, scale(step, 1 / distance));
    count++;
  }
  return length(sum) / count;
}

function isNear(weights: readonly Vector[], point: Vector): boolean {
  let magnification = 0;
  for (const weight of weights) magnification += Math.abs(dot(weight, point));
  return magnification <= MOST_MAGNIFICATION;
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
  const isSound =
    flatness(group) >= LEAST_FLATNESS &&
    oneSidedness(displacements) <= MOST_ONE_SIDEDNESS &&
    links.every(({ offset }) => isNear(weights, offset)) &&
    group.patches.every(({ centroid }) => isNear(weights, subtract(centroid, group.centroid)));
  return isSound ? weights : links.map(() => ZERO);
}
