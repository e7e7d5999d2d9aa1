import { interpolate, type LevelValues, type TransferOptions } from '../../../adapt/transfer.ts';
import { type Box, cellIndex, forEachCell, intersectBoxes } from '../../../common/box.ts';
import { add, dot, length, scale, subtract, type Vector, ZERO } from '../../../common/vector.ts';
import { COVERED, CUT, type CutCells, kindAt } from '../../../geometry/cut-cells.ts';
import { type ControlVolume, firstVolumeOf, volumesIn } from '../../../geometry/volumes.ts';
import { BoxIndex } from '../../../mesh/box-index.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import type { Block } from '../../../operators/layout.ts';
import { ask } from '../../../parallel/messages.ts';

/** The value of a volume that a wall has just uncovered. */
const UNCOVERED = NaN;
/** Two walls whose mean normals have a product below this are a body's two sides. */
const OPPOSED = -0.25;

/** A box of the earlier mesh, with its values from site 0 on. */
interface Source extends Pick<Block, 'cut' | 'ghostBox' | 'volumeSites'> {
  readonly values: Float64Array;
}

/** The mean normal of a volume's moving walls, if it has any. */
function facingOf({ walls }: ControlVolume, movers: Mesh['movers']): Vector | undefined {
  const moving = walls.filter(({ surface }) => movers[surface]);
  const area = moving.reduce((sum, wall) => sum + wall.area, 0);
  if (!(area > 0)) return undefined;
  return scale(moving.map((wall) => wall.areaVector).reduce(add, ZERO), 1 / area);
}

/** Which of a cell's earlier pieces one of its present pieces continues, or -1 if that is in doubt. */
function forerunnerOf(
  piece: number,
  [earlier, present]: readonly (readonly ControlVolume[])[],
  movers: Mesh['movers'],
): number {
  const facing = facingOf(present[piece], movers);
  const distances = earlier.map((volume) => {
    const before = facingOf(volume, movers);
    const isOtherSide = facing && before && dot(facing, before) < OPPOSED;
    // A thin wall has entered or left the cell, and either side of it may be the fluid of before.
    const isInDoubt = facing ? !before && present.length > 1 : before && earlier.length > 1;
    // A value at a centre in the solid only continues a profile, and may overshoot a steep one.
    const hasEmerged = before && volume.fraction < 0.5 && present[piece].fraction >= 0.5;
    return isOtherSide || isInDoubt || hasEmerged
      ? Infinity
      : length(subtract(volume.centroid, present[piece].centroid));
  });
  const nearest = Math.min(...distances);
  return nearest < Infinity ? distances.indexOf(nearest) : -1;
}

const siteOf = (
  { cut, volumeSites }: Omit<Source, 'values'>,
  cell: number,
  piece: number,
): number => volumeSites[firstVolumeOf(cut, cell) + piece];

function copyRegion(source: Source, target: Source, region: Box, { movers, levels }: Mesh): void {
  const { dimension } = levels[0].grid;
  const volumesOf = (cut: CutCells, cell: number) => volumesIn(cut, cell, dimension);
  forEachCell(region, (i, j, k) => {
    const [from, to] = [cellIndex(source.cut.box, i, j, k), cellIndex(target.cut.box, i, j, k)];
    const [before, now] = [kindAt(source.cut, from), kindAt(target.cut, to)];
    if (before === COVERED || now === COVERED) return;
    const value = source.values[cellIndex(source.ghostBox, i, j, k)];
    const site = cellIndex(target.ghostBox, i, j, k);
    target.values[site] = value;
    if (before !== CUT && now !== CUT) return;
    const volumes = [volumesOf(source.cut, from), volumesOf(target.cut, to)];
    for (const piece of volumes[1].keys()) {
      const old = forerunnerOf(piece, volumes, movers);
      const carried = old > 0 ? source.values[siteOf(source, from, old)] : value;
      target.values[piece > 0 ? siteOf(target, to, piece) : site] = old < 0 ? UNCOVERED : carried;
    }
  });
}

function sourceOf({ space, values }: LevelValues, index: number): Source {
  const { cut, ghostBox, volumeSites, base, sites } = space.layout.blocks.get(index)!;
  return { cut, ghostBox, volumeSites, values: values.entries.slice(base, base + sites) };
}

function copyLevel(from: LevelValues, { space, values }: LevelValues, mesh: Mesh): void {
  const { boxes, owners } = from.space.layout.level;
  const index = new BoxIndex(boxes);
  const blocks = [...space.layout.blocks.values()];
  const sources = ask(
    space.communicator,
    blocks.flatMap(({ box }) => index.overlapping(box)),
    (box) => owners[box],
    (box) => sourceOf(from, box),
  );
  for (const block of blocks) {
    const target = { ...block, values: values.entries.subarray(block.base) };
    for (const box of index.overlapping(block.box))
      copyRegion(sources.get(box)!, target, intersectBoxes(block.box, boxes[box])!, mesh);
  }
}

/**
 * Moves values to the `mesh` round walls that have moved by less than a cell. Volumes that were not
 * there before are left `UNCOVERED`. Cells of `from` under a finer level must hold its means. Collective.
 */
export function carryOver(
  from: readonly LevelValues[],
  to: readonly LevelValues[],
  { mesh, ...options }: TransferOptions & { mesh: Mesh },
): void {
  to.forEach((level, index) => {
    const old = from.at(index);
    for (const block of level.space.layout.blocks.values()) markFluid(block, level.values.entries);
    if (old) copyLevel(old, level, mesh);
    const earlier = old?.space.layout.level.boxes ?? [];
    if (index > 0) interpolate(level, to[index - 1], { earlier, options });
  });
}

function markFluid({ box, ghostBox, cut, base, volumeSites }: Block, values: Float64Array): void {
  forEachCell(box, (i, j, k, cell) => {
    if (kindAt(cut, cell) !== COVERED) values[base + cellIndex(ghostBox, i, j, k)] = UNCOVERED;
  });
  for (const site of volumeSites) values[base + site] = UNCOVERED;
}
