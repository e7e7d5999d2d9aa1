import { type Box, cellCount, growBox } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import { Cutter } from '../geometry/cutter.ts';
import { baseGrid, type Grid } from '../geometry/grid.ts';
import { alongAxes, coarsenBox, domainBox } from '../geometry/grid-boxes.ts';
import type { MeshJob } from './job.ts';
import { BLOCK, evenBoxes, fluidParts, GHOST_COST } from './layout.ts';
import { CELLS_KEY, LEVELS_KEY } from './limits.ts';
import { geometricRules, type Patch } from './rules.ts';
import { blockSide, Tags } from './tags.ts';
import { together } from '../parallel/together.ts';

/** A level reaches this many of its own cells beyond the next, except at the domain's sides. */
export const NESTING = 4;
/** With fewer tagged cells than this, what is tagged may be a speck that no level resolves. */
const RESOLVED_CELLS = 50_000;

/** The boxes of a level, before they are fitted to the fluid. */
export interface LevelPlan {
  readonly grid: Grid;
  readonly ratio: Vector;
  readonly boxes: readonly Box[];
}

function planBase({ setup, fluid, limits }: MeshJob): LevelPlan {
  const grid = baseGrid(setup.domain);
  limits.checkGrid(grid, CELLS_KEY);
  const parts: Box[] = [];
  let cells = 0;
  for (const { box } of fluidParts(new Cutter(fluid, grid), domainBox(grid))) {
    cells += cellCount(growBox(box, GHOST_COST, grid.dimension));
    limits.checkMemory(CELLS_KEY, cells);
    parts.push(box);
  }
  const boxes = parts.flatMap((box) => evenBoxes(box, grid.dimension, BLOCK));
  return { grid, ratio: [1, 1, 1], boxes };
}

function addPatches({ communicator, limits }: MeshJob, found: Iterable<Patch>, tags: Tags): void {
  const cellsPerTag = tags.ratio[0] * tags.ratio[1] * tags.ratio[2];
  const patches: Patch[] = [];
  let cells = 0;
  for (const patch of found) {
    if (!patch.search) cells += cellCount(patch.box) * cellsPerTag;
    limits.checkLevel(cells, tags.blockCells);
    patches.push(patch);
  }
  together(communicator, () => {
    patches.forEach(({ box, search }, index) => {
      if (index % communicator.size !== communicator.rank) return;
      for (const tagged of search?.() ?? [box]) tags.add(tagged);
    });
  });
  tags.merge(communicator);
}

/** Tags each level by the rules, coarsest first, so that a hopeless mesh is refused early. */
function tagLevels(job: MeshJob, base: Grid): Tags[] {
  const { ratios } = job.setup.refinement;
  const rules = geometricRules(job).sort((a, b) => b.levels - a.levels);
  const levels: Tags[] = [];
  for (let level = 0; level < Math.max(rules[0]?.levels ?? 0, job.adaptiveLevels); level++) {
    const tags = new Tags(levels.at(-1)?.fineGrid ?? base, alongAxes(base, ratios[level]));
    job.limits.checkGrid(tags.fineGrid, LEVELS_KEY);
    const reach = levels.at(-1)?.clustered() ?? [domainBox(base)];
    for (const rule of rules.filter((candidate) => candidate.levels > level)) {
      addPatches(job, rule.patchesOn(tags.grid, reach), tags);
      if (tags.fineCells < RESOLVED_CELLS) continue;
      // What is tagged grows at least as a surface does, and every rule so far goes this deep.
      const further = ratios.slice(level + 1, rule.levels).reduce((all, ratio) => all * ratio, 1);
      job.limits.checkLevel(tags.fineCells * further ** (base.dimension - 1), tags.blockCells);
    }
    levels.push(tags);
  }
  return levels;
}

/** Tags what keeps the level above these tags' own `NESTING` cells beyond some finer boxes. */
export function nestUnder(tags: Tags, finer: readonly Box[], ratio: Vector): void {
  for (const box of finer) {
    const reach = growBox(coarsenBox(box, ratio), NESTING, tags.grid.dimension);
    tags.add(coarsenBox(reach, tags.ratio));
  }
}

export const plannedBoxes = ({ grid, ratio }: Tags, clusters: readonly Box[]): Box[] =>
  clusters.flatMap((box) => evenBoxes(box, grid.dimension, blockSide(ratio)));

/** Turns each level's tags into the next level's boxes, finest first, so that the levels nest. */
function nestedLevels(levels: readonly Tags[]): LevelPlan[] {
  const plans: LevelPlan[] = [];
  for (const [level, tags] of [...levels.entries()].reverse()) {
    const clusters = tags.clustered();
    if (level > 0) nestUnder(levels[level - 1], clusters, tags.ratio);
    plans.unshift({ grid: tags.fineGrid, ratio: tags.ratio, boxes: plannedBoxes(tags, clusters) });
  }
  return plans;
}

/** Lays out the base and the levels that the geometric rules ask for. An adaptive one may be empty. */
export function planLevels(job: MeshJob): { plans: LevelPlan[]; tags: Tags[] } {
  const base = planBase(job);
  const tags = tagLevels(job, base.grid);
  const finer = nestedLevels(tags).filter(
    ({ boxes }, level) => boxes.length > 0 || level < job.adaptiveLevels,
  );
  return { plans: [base, ...finer], tags };
}
