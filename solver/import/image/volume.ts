import type { DataType } from '../../case/schema/imported-shapes.ts';
import { rounded } from '../../common/numbers.ts';
import { add, cross, dot, length, scale, type Vector, vectorOf } from '../../common/vector.ts';
import { type NumberArray, sharedArray, widthOf } from '../binary.ts';
import { type Bounds, boundsOf } from '../bounds.ts';
import type { ImageInspection } from '../inspection.ts';
import { checkLimit } from '../limits.ts';
import { type Reading, refusal } from '../reading.ts';

/** Where voxels lie: voxel (i, j, k) is centred at origin + i steps[0] + j steps[1] + k steps[2]. */
export interface VoxelGrid {
  readonly size: Vector;
  readonly origin: Vector;
  readonly steps: readonly Vector[];
}

/** An image as its file has it, with lengths in `unit`. */
export interface Volume extends VoxelGrid {
  /** With x fastest. */
  readonly values: NumberArray;
  readonly unit: string | null;
  readonly series?: ImageInspection['series'];
}

export const voxelCount = ([x, y, z]: Vector): number => x * y * z;

/** A file's sizes as three. Further axes must be a single sample long. */
export function sizeOf(reading: Reading, sizes: readonly number[]): Vector {
  const text = sizes.join(' × ');
  if (sizes.length < 2 || !sizes.every((count) => Number.isInteger(count) && count > 0)) {
    throw refusal(reading, `its header gives the size as "${text}", which no image can have`);
  }
  if (sizes.slice(3).some((count) => count > 1)) {
    throw refusal(reading, `it is ${text}. Save a single channel and a single time as a 3D image.`);
  }
  return vectorOf((axis) => sizes[axis] ?? 1);
}

export function checkVoxelLimits(reading: Reading, size: Vector, type: DataType): void {
  checkLimit(reading, voxelCount(size), 'voxels');
  checkLimit(reading, voxelCount(size) * widthOf(type), 'bytes of voxels');
}

export function allocateVoxels(reading: Reading, size: Vector, type: DataType): NumberArray {
  checkVoxelLimits(reading, size, type);
  return sharedArray(type, voxelCount(size));
}

/** Steps along the axes. A single slice is as thick as its pixels are wide. */
export function axisSteps(spacing: readonly number[]): Vector[] {
  const step = (axis: number): number => spacing[axis] || spacing[0] || 1;
  return [0, 1, 2].map((axis) => vectorOf((other) => (other === axis ? step(axis) : 0)));
}

export function pointOfVoxel({ origin, steps }: Omit<VoxelGrid, 'size'>, index: Vector): Vector {
  return steps.reduce((point, step, axis) => add(point, scale(step, index[axis])), origin);
}

/** The place of an image that states none: its outer corner is at the origin. */
export function cornerAtOrigin(steps: readonly Vector[]): Omit<VoxelGrid, 'size'> {
  return { steps, origin: scale(steps.reduce(add), 0.5) };
}

/** The signed volume of one voxel. */
export const voxelVolume = ([a, b, c]: readonly Vector[]): number => dot(a, cross(b, c));

/** The distances between columns, rows and slices. A tilted stack steps further than that. */
export function spacingOf(steps: readonly Vector[]): Vector {
  const [along, down] = steps;
  const thickness = Math.abs(voxelVolume(steps)) / length(cross(along, down));
  return [length(along), length(down), rounded(thickness, 15)];
}

/** The box round the outer edges of the voxels. */
export function outerBounds(grid: VoxelGrid): Bounds {
  const corners = Array.from({ length: 8 }, (_, corner) =>
    pointOfVoxel(
      grid,
      vectorOf((axis) => ((corner >> axis) & 1) * grid.size[axis] - 0.5),
    ),
  );
  return boundsOf(corners.flat());
}
