import { type Box, cellCount } from '../common/box.ts';
import type { CellSource } from '../geometry/cell-source.ts';
import { type Labels, labelVolumes } from '../geometry/coarsen/labels.ts';
import type { CutCells } from '../geometry/cut-cells.ts';
import { hasFluid } from '../geometry/volumes.ts';
import { type Communicator, gatherAll } from '../parallel/communicator.ts';
import { shareOut, together } from '../parallel/together.ts';
import { balance } from './balance.ts';
import type { LevelPlan } from './hierarchy.ts';
import type { MeshJob } from './job.ts';
import { fitToFluid, type FluidBox } from './layout.ts';
import { CELLS_KEY, LEVELS_KEY } from './limits.ts';
import type { Level } from './mesh.ts';
import { blockSide } from './tags.ts';

/** A level's boxes and owners, without their geometry. */
export type Layout = Pick<Level, 'grid' | 'ratio' | 'boxes' | 'owners'>;

export const nameOfBox = ({ low, high }: Box): string => `${low.join()} ${high.join()}`;

export function checkSize({ limits }: MeshJob, fitted: readonly (readonly FluidBox[])[]): void {
  const all = fitted.flat();
  const cells = all.reduce((sum, { box }) => sum + cellCount(box), 0);
  const cutCells = all.reduce((sum, box) => sum + box.cutCells, 0);
  limits.checkMemory(fitted.length > 1 ? LEVELS_KEY : CELLS_KEY, cells, cutCells);
}

/** Fits a level's planned boxes to the fluid. Collective. */
export function fitLevel(
  communicator: Communicator,
  { boxes, ratio }: LevelPlan,
  source: CellSource,
): FluidBox[] {
  return shareOut(communicator, boxes, (box) => fitToFluid(source, box, blockSide(ratio))).flat();
}

export function shareAmong(
  ranks: number,
  { grid, ratio }: LevelPlan,
  fitted: readonly FluidBox[],
): Layout {
  const owned = balance(fitted, ranks);
  const [boxes, owners] = [owned.map(({ box }) => box), owned.map(({ owner }) => owner)];
  return { grid, ratio, boxes, owners };
}

const knownParents = new WeakMap<CutCells, Labels>();

function parentsOf(cut: CutCells, { ratio }: Layout): Labels {
  const parents = knownParents.get(cut) ?? labelVolumes(cut, ratio);
  knownParents.set(cut, parents);
  return parents;
}

/** Makes a level from the geometry of this rank's boxes, without those that prove to be solid. */
export function fillLevel(
  communicator: Communicator,
  layout: Layout,
  cutBox: (box: Box, index: number) => CutCells,
): Level {
  const { grid, ratio, boxes, owners } = layout;
  const own = [...boxes.keys()].filter((index) => owners[index] === communicator.rank);
  const all = together(communicator, () => own.map((index) => cutBox(boxes[index], index)));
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
    parents: new Map(refined.map(([index, cut]) => [index, parentsOf(cut, layout)])),
  };
}
