import type { Section } from '../case/schema/imported-shapes.ts';
import { rounded } from '../common/numbers.ts';
import type { Vector } from '../common/vector.ts';
import { type Bounds, centreOf } from './bounds.ts';
import { type Reading, refusal } from './reading.ts';

/** Each keeps the other two axes in their order as x and y, and is a rotation, not a mirror. */
const TURNS: Record<Section['axis'], (direction: Vector) => Vector> = {
  x: ([x, y, z]) => [y, z, x],
  y: ([x, y, z]) => [x, z, -y],
  z: (direction) => direction,
};

export interface SectionFrame {
  readonly turn: (direction: Vector) => Vector;
  readonly place: (point: Vector) => Vector;
}

/** The rigid motion that lays a section of a body in the plane z = 0. */
export function sectionFrame(reading: Reading, bounds: Bounds, section?: Section): SectionFrame {
  const name = section?.axis ?? 'z';
  const axis = 'xyz'.indexOf(name);
  const at = section?.at ?? centreOf(bounds)[axis];
  const [low, high] = bounds.map((corner) => corner[axis]);
  if (at < low || at > high) {
    const range = `${rounded(low)} to ${rounded(high)} m`;
    throw refusal(reading, `the section at ${name} = ${at} m misses it: it spans ${range}`);
  }
  const turn = TURNS[name];
  const height = turn([at, at, at])[2];
  const place = (point: Vector): Vector => {
    const [x, y, z] = turn(point);
    return [x, y, z - height];
  };
  return { turn, place };
}
