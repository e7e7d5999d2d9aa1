// Surface nets (Gibson 1998): a point in each cube that the surface crosses, at the mean of the
// crossings on its edges, and a quadrilateral round each edge that is crossed.
import { boxOfSize, forEachCell } from '../../common/box.ts';
import { type Vector, vectorOf } from '../../common/vector.ts';
import type { Lattice, Surface } from '../scene.ts';

const bit = (corner: number, axis: number): number => (corner >> axis) & 1;

/** Where the surface lies in a cube whose corners are `heights` above it, and its slope there. */
function crossingOf(heights: Float64Array): { point: Vector; slope: number[] } {
  const [sum, slope] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  let count = 0;
  for (let corner = 0; corner < 8; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      if (bit(corner, axis)) continue;
      const from = heights[corner];
      const to = heights[corner | (1 << axis)];
      slope[axis] += to - from;
      if (from > 0 === to > 0) continue;
      count++;
      for (let other = 0; other < 3; other++) {
        sum[other] += other === axis ? from / (from - to) : bit(corner, other);
      }
    }
  }
  return { point: vectorOf((axis) => sum[axis] / count), slope };
}

/** Where a lattice over `extent` has `value`. It is wound about normals that point uphill. */
export function isosurfaceOf({ size, values }: Lattice, extent: Vector, value: number): Surface {
  const strides = [1, size[0], size[0] * size[1]];
  const offsets = Int32Array.from({ length: 8 }, (_offset, corner) =>
    strides.reduce((sum, stride, axis) => sum + bit(corner, axis) * stride, 0),
  );
  const spacing = vectorOf((axis) => extent[axis] / size[axis]);
  const pointOfCube = new Int32Array(values.length).fill(-1);
  const [points, normals, triangles]: number[][] = [[], [], []];
  const heights = new Float64Array(8);

  function addFaces(cube: Vector, first: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
      const rises = heights[1 << axis] > 0;
      if (rises === heights[0] > 0 || cube[next] === 0 || cube[last] === 0) continue;
      const [a, b, c, d] = [0, strides[next], strides[next] + strides[last], strides[last]].map(
        (back) => pointOfCube[first - back],
      );
      if (Math.min(b, c, d) >= 0)
        triangles.push(...(rises ? [a, b, c, a, c, d] : [a, c, b, a, d, c]));
    }
  }

  forEachCell(boxOfSize(vectorOf((axis) => size[axis] - 1)), (i, j, k) => {
    const first = i + strides[1] * j + strides[2] * k;
    let above = 0;
    for (let corner = 0; corner < 8; corner++) {
      heights[corner] = values[first + offsets[corner]] - value;
      if (heights[corner] > 0) above++;
    }
    if (above % 8 === 0 || heights.includes(NaN)) return;
    const cube: Vector = [i, j, k];
    const { point, slope } = crossingOf(heights);
    const gradient = vectorOf((axis) => slope[axis] / spacing[axis]);
    const steepness = Math.hypot(...gradient) || 1;
    pointOfCube[first] = points.length / 3;
    points.push(...vectorOf((axis) => (cube[axis] + 0.5 + point[axis]) * spacing[axis]));
    normals.push(...gradient.map((entry) => entry / steepness));
    addFaces(cube, first);
  });
  return {
    points: Float32Array.from(points),
    normals: Float32Array.from(normals),
    triangles: Uint32Array.from(triangles),
  };
}
