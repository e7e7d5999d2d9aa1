import { type Box, cellCount } from '../common/box.ts';
import { labelVolumes } from '../geometry/coarsen/labels.ts';
import type { CutCells } from '../geometry/cut-cells.ts';
import { hasFluid } from '../geometry/volumes.ts';
import { type Communicator, gatherAll } from '../parallel/communicator.ts';
import { balance } from './balance.ts';
import type { LevelPlan } from './hierarchy.ts';
import type { MeshJob } from './job.ts';
import { fitToFluid, type FluidBox } from './layout.ts';
import type { LevelGeometry } from './level-geometry.ts';
import { CELLS_KEY, LEVELS_KEY } from './limits.ts';
import type { Level } from './mesh.ts';
import { blockSide } from './tags.ts';
import { shareOut, together } from '../parallel/together.ts';

/** A level's boxes and owners, without their geometry. */
export type Layout = Pick<Level, 'grid' | 'ratio' | 'boxes' | 'owners'>;

function checkSize({ limits }: MeshJob, fitted: readonly FluidBox[][]): void {
  const all = fitted.flat();
  const cells = all.reduce((sum, { box }) => sum + cellCount(box), 0);
  const cutCells = all.reduce((sum, box) => sum + box.cutCells, 0);
  limits.checkMemory(fitted.length > 1 ? LEVELS_KEY : CELLS_KEY, cells, cutCells);
}

/** Fits the planned boxes to the fluid, and shares them among the ranks. */
export function layOut(
  job: MeshJob,
  plans: readonly LevelPlan[],
  geometry: LevelGeometry,
): Layout[] {
  const { communicator } = job;
  const fitted = plans.map(({ boxes, ratio }, level) =>
    shareOut(communicator, boxes, (box) =>
      fitToFluid(geometry.sources[level], box, blockSide(ratio)),
    ).flat(),
  );
  checkSize(job, fitted);
  return plans.map(({ grid, ratio }, level) => {
    const owned = balance(fitted[level], communicator.size);
    return {
      grid,
      ratio,
      boxes: owned.map(({ box }) => box),
      owners: owned.map(({ owner }) => owner),
    };
  });
}

/** Makes a level from the geometry of this rank's boxes, without those that prove to be solid. */
export function fillLevel(
  communicator: Communicator,
  { grid, ratio, boxes, owners }: Layout,
  cutOwn: (own: Box[]) => CutCells[],
): Level {
  const own = [...boxes.keys()].filter((index) => owners[index] === communicator.rank);
  const all = together(communicator, () => cutOwn(own.map((index) => boxes[index])));
  const withFluid = new Map(all.flatMap((cut, at) => (hasFluid(cut) ? [[own[at], cut]] : [])));
  const kept = gatherAll(communicator, [...withFluid.keys()])
    .flat()
    .sort((a, b) => a - b);
  const cuts = new Map<number, CutCells>();
  kept.forEach((old, index) => {
    const cut = withFluid.get(old);
    if (cut) cuts.set(index, cut);
  });
  const refined = ratio[0] > 1 ? [...cuts] : [];
  return {
    grid,
    ratio,
    boxes: kept.map((index) => boxes[index]),
    owners: kept.map((index) => owners[index]),
    cuts,
    parents: new Map(refined.map(([index, cut]) => [index, labelVolumes(cut, ratio)])),
  };
}
