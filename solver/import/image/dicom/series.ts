import { rounded } from '../../../common/numbers.ts';
import { differences, median } from '../../../common/sorted.ts';
import { add, cross, dot, length, scale, subtract, type Vector } from '../../../common/vector.ts';
import type { Series } from '../../inspection.ts';
import { type Reading, refusal } from '../../reading.ts';
import { cornerAtOrigin, type VoxelGrid } from '../volume.ts';
import type { Frame } from './frames.ts';

/** How far a slice may lie from its place in an even stack, as a share of the step. */
const UNEVENNESS = 0.05;
/** Scanners write positions to as few as two decimals of a millimetre. */
const POSITION_ROUNDING = 0.011;

export interface Stack extends Series {
  readonly frames: readonly Frame[];
}

function directionsOf({ orientation: entries = [1, 0, 0, 0, 1, 0] }: Frame): Vector[] {
  const unit = (vector: Vector): Vector => scale(vector, 1 / length(vector));
  const along = unit([entries[0], entries[1], entries[2]]);
  const down = unit([entries[3], entries[4], entries[5]]);
  return [along, down, unit(cross(along, down))];
}

function areAlike(a: Frame, b: Frame): boolean {
  const [first, second] = [a, b].map(directionsOf);
  const isTurned = first.some((direction, axis) => dot(direction, second[axis]) < 0.9999);
  return a.format.rows === b.format.rows && a.format.columns === b.format.columns && !isTurned;
}

/** A series may also hold a scout view, or the same slices at several times. */
function splitSeries(frames: Frame[]): Frame[][] {
  const kinds: Frame[][] = [];
  for (const frame of frames) {
    const kind = kinds.find(([first]) => areAlike(first, frame));
    if (kind) kind.push(frame);
    else kinds.push([frame]);
  }
  return kinds.flatMap((kind) => {
    const places = new Set(kind.map(({ position }, index) => position?.join() ?? index));
    const phases = [...Map.groupBy(kind, ({ phase }) => phase).values()];
    return phases.every((phase) => phase.length === places.size) ? phases : [kind];
  });
}

/** The scans among these frames. Each is known by its series number, if those are distinct. */
export function findStacks(frames: readonly Frame[]): Stack[] {
  const groups = [...Map.groupBy(frames, ({ seriesUid }) => seriesUid).values()].flatMap(
    splitSeries,
  );
  const numberOf = ([first]: readonly Frame[]): number => first.seriesNumber ?? 0;
  groups.sort((a, b) => numberOf(a) - numberOf(b));
  const usable = groups.map(numberOf).filter((number) => Number.isInteger(number) && number > 0);
  return groups.map((group, index) => ({
    series: new Set(usable).size === groups.length ? numberOf(group) : index + 1,
    modality: group[0].modality,
    size: [group[0].format.columns, group[0].format.rows, group.length],
    frames: group,
  }));
}

function unevenness(frames: readonly Frame[], heights: number[]): string {
  const gaps = differences(heights);
  const usual = median(gaps);
  const errors = gaps.map((gap) => Math.abs(gap - usual));
  const worst = usual === 0 ? gaps.indexOf(0) : errors.indexOf(Math.max(...errors));
  const [before, after] = frames
    .slice(worst)
    .map(({ file, index }) => file.name + (index > 0 ? ` (frame ${index + 1})` : ''));
  if (gaps[worst] === 0) return `${before} and ${after} are slices at the same position`;
  const steps = gaps[worst] / usual;
  const isMissing = steps > 1.5 && Math.abs(steps - Math.round(steps)) < UNEVENNESS;
  const fault = isMissing ? 'a slice is missing' : 'its slice spacing is uneven';
  const found = `${before} and ${after} are ${rounded(gaps[worst], 4)} mm apart`;
  return `${fault}: ${found}, where the usual spacing is ${rounded(usual, 4)} mm`;
}

/** The step between slices. A tilted gantry makes it oblique to them. */
function sliceStep(reading: Reading, frames: Frame[], positions: Vector[], normal: Vector): Vector {
  const step = scale(
    subtract(positions.at(-1) ?? positions[0], positions[0]),
    1 / (frames.length - 1),
  );
  const allowed = Math.min(UNEVENNESS * length(step) + POSITION_ROUNDING, length(step) / 5);
  const isInPlace = (position: Vector, index: number): boolean =>
    length(subtract(position, add(positions[0], scale(step, index)))) < allowed;
  if (positions.every(isInPlace)) return step;
  throw refusal(
    reading,
    unevenness(
      frames,
      positions.map((position) => dot(position, normal)),
    ),
  );
}

function checkNumbering(reading: Reading, frames: readonly Frame[]): void {
  const gap = differences(frames.map(({ instance }) => instance)).findIndex((step) => step > 1);
  if (gap < 0) return;
  throw refusal(
    reading,
    `a slice is missing between ${frames[gap].file.name} and ${frames[gap + 1].file.name}`,
  );
}

/** Puts the frames in order, and finds where their voxels lie in the patient's axes. */
export function arrange(reading: Reading, stack: Stack): { frames: Frame[]; grid: VoxelGrid } {
  const { size } = stack;
  const [along, down, normal] = directionsOf(stack.frames[0]);
  const { pixelSpacing = [1, 1], sliceSpacing } = stack.frames[0];
  if (
    stack.frames.some(
      (frame) => Math.abs((frame.pixelSpacing?.[0] ?? 1) / pixelSpacing[0] - 1) > 1e-3,
    )
  ) {
    throw refusal(reading, 'its slices differ in pixel spacing');
  }
  const inPlane = [scale(along, pixelSpacing[1]), scale(down, pixelSpacing[0])];
  const isPlaced = size[2] > 1 && stack.frames.every(({ position }) => position);
  const rankOf = ({ position, instance }: Frame): number =>
    isPlaced && position ? dot(position, normal) : instance;
  const frames = stack.frames.toSorted((a, b) => rankOf(a) - rankOf(b));
  const positions = frames.flatMap(({ position }) => (position ? [position] : []));
  if (!isPlaced) checkNumbering(reading, frames);
  const across = isPlaced
    ? sliceStep(reading, frames, positions, normal)
    : scale(normal, Math.abs(sliceSpacing || pixelSpacing[0]));
  const steps = [...inPlane, across];
  return { frames, grid: { size, steps, origin: positions[0] ?? cornerAtOrigin(steps).origin } };
}
