import type { Vector } from '../../common/vector.ts';
import { STL_HEADER_BYTES, STL_NORMAL_BYTES, STL_RECORD_BYTES } from '../surface/stl.ts';

export type Triangle = readonly Vector[];

/** The triangles of a surface over the unit square, facing along ∂/∂u × ∂/∂v. */
export function patch(
  pointAt: (u: number, v: number) => Vector,
  across: number,
  along: number,
): Triangle[] {
  return Array.from({ length: across * along }, (_, index) => {
    const [i, j] = [index % across, Math.floor(index / across)];
    const corner = (di: number, dj: number): Vector => pointAt((i + di) / across, (j + dj) / along);
    return [
      [corner(0, 0), corner(1, 0), corner(1, 1)],
      [corner(0, 0), corner(1, 1), corner(0, 1)],
    ];
  }).flat();
}

const angleOf = (turns: number): number => 2 * Math.PI * (turns % 1);

/** A ring round the z axis, of `2 * segments²` triangles. */
export function torus(radius: number, thickness: number, segments: number): Triangle[] {
  const pointAt = (u: number, v: number): Vector => {
    const reach = radius + thickness * Math.cos(angleOf(v));
    return [
      reach * Math.cos(angleOf(u)),
      reach * Math.sin(angleOf(u)),
      thickness * Math.sin(angleOf(v)),
    ];
  };
  return patch(pointAt, segments, segments);
}

/** A pipe from x = 0 along the x axis, open at both ends. */
export function openPipe(radius: number, length: number, segments: number): Triangle[] {
  const pointAt = (u: number, v: number): Vector => [
    length * v,
    radius * Math.cos(angleOf(u)),
    radius * Math.sin(angleOf(u)),
  ];
  return patch(pointAt, segments, 4);
}

export function binaryStl(triangles: readonly Triangle[]): Buffer {
  const bytes = Buffer.alloc(STL_HEADER_BYTES + STL_RECORD_BYTES * triangles.length);
  bytes.writeUInt32LE(triangles.length, STL_HEADER_BYTES - 4);
  triangles.forEach((triangle, index) => {
    const start = STL_HEADER_BYTES + STL_RECORD_BYTES * index + STL_NORMAL_BYTES;
    triangle.flat().forEach((entry, place) => bytes.writeFloatLE(entry, start + 4 * place));
  });
  return bytes;
}
