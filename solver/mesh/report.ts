import { intersectBoxes } from '../common/box.ts';
import { coarsenBox } from '../geometry/grid-boxes.ts';
import { type Communicator, sumAll } from '../parallel/communicator.ts';
import { BoxIndex } from './box-index.ts';
import type { MeshJob } from './job.ts';
import type { Level, Mesh, MeshReport } from './mesh.ts';
import type { Region } from './region-parts.ts';
import { type Tally, tallyBox, volumesWithin } from './tally.ts';
import { gatherInOrder } from '../parallel/together.ts';
import { pocketWarnings, ruleWarnings, wallWarnings } from './warnings.ts';

const sumOf = <Item>(items: readonly Item[], read: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + read(item), 0);

/** For each of this rank's boxes, the parts of it that the finer level covers. */
function coversOf(level: Level, finer: Level | undefined) {
  const covered = finer?.boxes.map((box) => coarsenBox(box, finer.ratio)) ?? [];
  const index = new BoxIndex(covered);
  return Array.from(level.cuts, ([box, cut]) => {
    const over = index
      .overlapping(cut.box)
      .map((other) => intersectBoxes(covered[other], cut.box)!);
    return { box, cut, over };
  });
}

function tallyLevel({ communicator }: MeshJob, level: Level, finer: Level | undefined): Tally[] {
  const own = coversOf(level, finer).map(
    ({ box, cut, over }) => [box, tallyBox(level.grid, cut, over)] as const,
  );
  return gatherInOrder(communicator, own);
}

const cellCounts = new WeakMap<Mesh, number>();

/** The report's `cells`, at a small part of the report's cost. Collective. */
export function countCells(mesh: Mesh, communicator: Communicator): number {
  if (!cellCounts.has(mesh)) {
    const own = sumOf(
      mesh.levels.flatMap((level, index) => coversOf(level, mesh.levels.at(index + 1))),
      ({ cut, over }) =>
        volumesWithin(cut, cut.box) - sumOf(over, (box) => volumesWithin(cut, box)),
    );
    cellCounts.set(mesh, sumAll(communicator, [own])[0]);
  }
  return cellCounts.get(mesh)!;
}

/** Sums box by box, in order, so that the report is the same on any number of ranks. */
export function reportOn(
  job: MeshJob,
  levels: readonly Level[],
  regions: readonly Region[],
): MeshReport {
  const byLevel = levels.map((level, index) => tallyLevel(job, level, levels[index + 1]));
  const tallies = byLevel.flat();
  const { grid } = levels[0];
  return {
    cells: sumOf(tallies, (tally) => tally.cells),
    cutCells: sumOf(tallies, (tally) => tally.cutCells),
    splitCells: sumOf(tallies, (tally) => tally.splitCells),
    smallestFraction: tallies.reduce((least, tally) => Math.min(least, tally.smallestFraction), 1),
    fluidVolume: sumOf(regions, (region) => region.volume),
    wallArea: sumOf(tallies, (tally) => tally.wallArea),
    closureError: tallies.reduce((most, tally) => Math.max(most, tally.closureError), 0),
    regions: regions.map(({ volume, point }) => ({
      volume,
      point: point.slice(0, grid.dimension),
    })),
    levels: byLevel.map((ofLevel) => ({
      boxes: ofLevel.length,
      cells: sumOf(ofLevel, (tally) => tally.allCells),
    })),
    warnings: [
      ...wallWarnings(job, levels[levels.length - 1].grid, tallies),
      ...pocketWarnings(grid, regions),
      ...ruleWarnings(job, levels.length - 1),
    ],
  };
}
