import { add, cross, length, scale, subtract, type Vector } from '../../common/vector.ts';
import { pointAt } from '../../import/surface/triangle-mesh.ts';
import type { Outline, WallView } from '../scene.ts';

const HEADER = 'Walls from Kerf, in metres, with normals into the fluid';
const [HEADER_BYTES, TRIANGLE_BYTES] = [80, 50];

/** The steps in which an axisymmetric wall is revolved. */
const TURNS = 96;

/** As a share of the domain: how deep a planar wall is made. */
const DEPTH = 0.1;

/** Carries a point of a 2D case into space, step by step. */
function sweepOf({ isAxisymmetric, metres }: Outline): ((point: Vector) => Vector)[] {
  if (!isAxisymmetric) return [0, DEPTH * metres].map((z) => ([x, y]) => [x, y, z]);
  return Array.from({ length: TURNS + 1 }, (_step, step) => {
    const angle = (2 * Math.PI * (step % TURNS)) / TURNS;
    return ([x, radius]) => [x, radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** In metres, wound about normals into the fluid, as the surface of a solid is. */
function* trianglesOf(outline: Outline, { corners }: WallView): Generator<Vector[]> {
  const { dimension, origin, metres } = outline;
  const sweep = sweepOf(outline);
  const cornerAt = (corner: number): Vector => add(origin, scale(pointAt(corners, corner), metres));
  for (let first = 0; first < corners.length / 3; first += dimension) {
    const [a, b] = [cornerAt(first), cornerAt(first + 1)];
    if (dimension === 3) {
      yield [b, a, cornerAt(first + 2)];
      continue;
    }
    for (let step = 1; step < sweep.length; step++) {
      const [near, far] = [sweep[step - 1], sweep[step]];
      yield [near(b), near(a), far(a)];
      yield [near(b), far(a), far(b)];
    }
  }
}

/** A binary STL file. The walls of a 2D case are extruded, or revolved about the axis. */
export function wallsAsStl(outline: Outline, walls: readonly WallView[]): Uint8Array {
  const facets = walls.flatMap((wall) =>
    [...trianglesOf(outline, wall)].flatMap(([a, b, c]) => {
      const normal = cross(subtract(b, a), subtract(c, a));
      return length(normal) > 0 ? [[scale(normal, 1 / length(normal)), a, b, c].flat()] : [];
    }),
  );
  const bytes = Buffer.alloc(HEADER_BYTES + 4 + TRIANGLE_BYTES * facets.length);
  bytes.write(HEADER);
  bytes.writeUInt32LE(facets.length, HEADER_BYTES);
  facets.forEach((numbers, facet) => {
    const start = HEADER_BYTES + 4 + TRIANGLE_BYTES * facet;
    numbers.forEach((number, index) => bytes.writeFloatLE(number, start + 4 * index));
  });
  return bytes;
}
