import { AXIS_NAMES, SIDE_NAMES, type Vector, vectorOf } from '../common/vector.ts';
import type { Case } from './schema/case.ts';
import { caseError } from './source.ts';

const isPlane = ({ boundaries }: Case, name: string): boolean =>
  Object.hasOwn(boundaries, name) && boundaries[name].type === 'symmetry';

/** The whole that a case stands for: its domain, and the images of that in its symmetry planes. */
export class Symmetry {
  /** For each axis, where its plane lies, if it has one. */
  readonly planes: readonly (number | undefined)[];
  /** How many times the domain goes into the whole. */
  readonly copies: number;
  /** The corners of the whole. */
  readonly min: Vector;
  readonly max: Vector;
  private readonly domain: Case['domain'];

  constructor(setup: Case) {
    const { min, max } = (this.domain = setup.domain);
    const [low, high] = [0, 1].map((end) =>
      AXIS_NAMES.map((_, axis) => isPlane(setup, SIDE_NAMES[2 * axis + end])),
    );
    this.planes = low.map((isLow, axis) => (isLow ? min : high[axis] ? max : [])[axis]);
    this.copies = 2 ** this.planes.filter((plane) => plane !== undefined).length;
    this.min = vectorOf((axis) => (low[axis] ? 2 * min[axis] - max[axis] : min[axis]));
    this.max = vectorOf((axis) => (high[axis] ? 2 * max[axis] - min[axis] : max[axis]));
  }

  /** Whether a coordinate lies beyond the plane of its axis. */
  isImage(axis: number, coordinate: number): boolean {
    const plane = this.planes[axis];
    if (plane === undefined) return false;
    return plane === this.domain.min[axis] ? coordinate < plane : coordinate > plane;
  }

  /** The point of the domain of which a point of the whole is the image. */
  fold(point: Vector): Vector {
    return vectorOf((axis) =>
      this.isImage(axis, point[axis]) ? 2 * this.planes[axis]! - point[axis] : point[axis],
    );
  }

  /** A vector summed over the whole. Its part across a plane cancels. */
  sum(vector: Vector): Vector {
    return vectorOf((axis) => (this.planes[axis] === undefined ? this.copies * vector[axis] : 0));
  }
}

export function checkSymmetry(setup: Case): void {
  const sides: readonly string[] = SIDE_NAMES;
  for (const name of Object.keys(setup.boundaries).filter((key) => isPlane(setup, key))) {
    const refuse = (cause: string): Error =>
      caseError(setup.source, ['boundaries', name, 'type'], `${cause} Use slip here.`);
    const side = sides.indexOf(name);
    if (side < 0) throw refuse('only a side of the domain can be a symmetry plane.');
    if (setup.domain.axisymmetric && name.startsWith('y'))
      throw refuse('y is the radius, so this side is no plane.');
    if (side % 2 === 1 && isPlane(setup, sides[side - 1]))
      throw refuse(`${sides[side - 1]} is a symmetry plane too, so the whole would have no end.`);
  }
}
