import { type Box, cellCount } from '../common/box.ts';
import { COVERED } from '../geometry/cut-cells.ts';
import { nestUnder, plannedBoxes } from './hierarchy.ts';
import { fitToFluid, type FluidBox } from './layout.ts';
import { checkSize, fillLevel, fitLevel, type Layout, nameOfBox, shareAmong } from './levels.ts';
import type { Level, Mesh } from './mesh.ts';
import type { Mesher } from './mesher.ts';
import { blockSide, type Tags } from './tags.ts';

/** A level that covers what it must is kept, unless it is this much larger than a new one. */
const MOST_EXCESS = 1.25;

/** The cells of one level to refine, on all ranks. */
export interface Wish {
  /** What must be refined until the next regrid. */
  readonly needed: Tags;
  /** What to refine if the level is remade anyway. It includes `needed`. Collective. */
  wanted(): Tags;
}

const cellsIn = (boxes: readonly Box[]): number =>
  boxes.reduce((sum, box) => sum + cellCount(box), 0);

function servesStill(
  mesher: Mesher,
  index: number,
  present: Level | undefined,
  needed: Tags,
): boolean {
  for (const block of needed.blocksOutside(present?.boxes ?? [])) {
    if (mesher.sources[index].classify(block) !== COVERED) return false;
  }
  return true;
}

/** Boxes that were there before keep their geometry, and a level that is as it was is the same. */
function makeLevel(mesher: Mesher, index: number, layout: Layout, earlier?: Level): Level {
  const cuts = new Map(
    Array.from(earlier?.cuts.values() ?? [], (cut) => [nameOfBox(cut.box), cut]),
  );
  const level = fillLevel(
    mesher.job.communicator,
    layout,
    (box) => cuts.get(nameOfBox(box)) ?? mesher.sources[index].cut(box),
  );
  const textOf = ({ boxes, owners }: Layout): string => [...boxes.map(nameOfBox), ...owners].join();
  return earlier && textOf(earlier) === textOf(level) ? earlier : level;
}

/**
 * The mesh that serves the geometric rules and a wish for each adaptive level, whose tags it adds
 * to. It is `present`, a mesh of the same mesher, if that still does and is not to be trimmed of
 * excess. Collective.
 */
export function remesh(
  mesher: Mesher,
  present: Mesh,
  wishes: readonly Wish[],
  trims: boolean,
): Mesh {
  const { job, plans, sources } = mesher;
  const { communicator } = job;
  const outgrown = wishes.map(
    ({ needed }, below) => !servesStill(mesher, below + 1, present.levels.at(below + 1), needed),
  );
  if (!trims && !outgrown.includes(true)) return present;
  const levels = [...present.levels];
  const fitted: FluidBox[][] = plans.map((_, index) =>
    (levels[index]?.boxes ?? []).map((box) => ({ box, cutCells: 0 })),
  );
  for (let index = wishes.length; index > 0; index--) {
    const { needed } = wishes[index - 1];
    const wanted = wishes[index - 1].wanted();
    const finer = levels.at(index + 1);
    wanted.include(mesher.tags[index - 1]);
    if (finer)
      for (const tags of new Set([needed, wanted])) nestUnder(tags, finer.boxes, finer.ratio);
    job.limits.checkLevel(wanted.fineCells, wanted.blockCells);
    const plan = { ...plans[index], boxes: plannedBoxes(wanted, wanted.clustered(true)) };
    const proposal = fitLevel(communicator, plan, sources[index]);
    const earlier = present.levels.at(index);
    const mostCells = MOST_EXCESS * cellsIn(proposal.map(({ box }) => box));
    const isLean = earlier && cellsIn(earlier.boxes) <= mostCells;
    // A model rebuilds its tables above a level that changes, so new boxes there cost it nothing.
    const isRebuilt = outgrown.slice(0, index).includes(true);
    if (!isRebuilt && isLean && servesStill(mesher, index, earlier, needed)) continue;
    fitted[index] = proposal;
    checkSize(job, fitted);
    const layout = shareAmong(communicator.size, plan, proposal);
    levels[index] = makeLevel(mesher, index, layout, earlier);
  }
  const mesh = mesher.meshOf(levels);
  const isSame = mesh.levels.every((level, index) => level === present.levels[index]);
  return isSame && mesh.levels.length === present.levels.length ? present : mesh;
}

/** The boxes of each level of a mesh, with their owners among so many ranks. */
export interface Arrangement {
  /** When its walls were cut. */
  readonly time: number;
  readonly ranks: number;
  readonly levels: readonly Pick<Layout, 'boxes' | 'owners'>[];
}

/** Makes an earlier mesh again. Its boxes keep their order, on any number of ranks. Collective. */
export function meshOfArrangement(mesher: Mesher, { ranks, levels }: Arrangement): Mesh {
  const { communicator } = mesher.job;
  return mesher.meshOf(
    levels.map(({ boxes, owners }, index) => {
      const plan = mesher.plans[index];
      const weigh = (box: Box): FluidBox => {
        const parts = fitToFluid(mesher.sources[index], box, blockSide(plan.ratio));
        return { box, cutCells: parts.reduce((sum, part) => sum + part.cutCells, 0) };
      };
      const layout =
        ranks === communicator.size
          ? { ...plan, boxes, owners }
          : shareAmong(communicator.size, plan, boxes.map(weigh));
      return makeLevel(mesher, index, layout, mesher.first.levels.at(index));
    }),
  );
}
