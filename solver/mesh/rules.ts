import { rulePath } from '../case/schema/refinement.ts';
import { caseError } from '../case/source.ts';
import { type Box, cellAt, forEachCell, growBox } from '../common/box.ts';
import { suggestion } from '../common/suggest.ts';
import { axisOfSide, SIDE_NAMES } from '../common/vector.ts';
import { COVERED, CUT, kindAt, REGULAR } from '../geometry/cut-cells.ts';
import { Cutter } from '../geometry/cutter.ts';
import { type Fluid, fluidOfShape } from '../geometry/fluid.ts';
import type { Grid } from '../geometry/grid.ts';
import { boxOfCell, domainBox, sideLayer } from '../geometry/grid-boxes.ts';
import type { MeshJob } from './job.ts';
import { BLOCK, fluidParts } from './layout.ts';

/** Cells this near a refined wall are refined too, which keeps the level's edge off the wall. */
const WALL_BUFFER = 2;

/** A box to tag whole, or to search for the boxes within it that are tagged. */
export interface Patch {
  readonly box: Box;
  readonly search?: () => Iterable<Box>;
}

/** A rule that depends only on the geometry. */
export interface Rule {
  /** The finest level that it asks for. */
  readonly levels: number;
  /** `reach` covers what was tagged on the level below, so walls need no seeking elsewhere. */
  readonly patchesOn: (grid: Grid, reach: readonly Box[]) => Iterable<Patch>;
}

function* wallCells(cutter: Cutter, box: Box, isChosen: readonly boolean[]): Generator<Box> {
  const { volumes, walls } = cutter.cut(box);
  for (let row = 0; row < volumes.count; row++) {
    const surfaces = walls.surface.subarray(volumes.firstWall[row], volumes.firstWall[row + 1]);
    if (!surfaces.some((surface) => isChosen[surface])) continue;
    yield growBox(boxOfCell(cellAt(box, volumes.cell[row])), WALL_BUFFER, cutter.grid.dimension);
  }
}

function* wallPatches(
  cutter: Cutter,
  reach: readonly Box[],
  isChosen: boolean[],
): Generator<Patch> {
  if (!isChosen.includes(true)) return;
  for (const { box, kind } of reach.values().flatMap((whole) => fluidParts(cutter, whole))) {
    if (kind === CUT) yield { box, search: () => wallCells(cutter, box, isChosen) };
  }
}

function* sidePatches(cutter: Cutter, side: number): Generator<Patch> {
  const layer = sideLayer(domainBox(cutter.grid), side);
  for (const { box } of fluidParts(cutter, layer, { largest: BLOCK })) {
    yield { box: growBox(box, WALL_BUFFER, cutter.grid.dimension) };
  }
}

function wallRule(fluid: Fluid, names: 'all' | string[]): Rule['patchesOn'] {
  const isNamed = (name: string): boolean => names !== 'all' && names.includes(name);
  const isChosen = fluid.surfaces.map((own) => names === 'all' || own.some(isNamed));
  return function* (grid, reach) {
    const cutter = new Cutter(fluid, grid);
    yield* wallPatches(cutter, reach, isChosen);
    for (const [side, name] of SIDE_NAMES.entries()) {
      if (isNamed(name)) yield* sidePatches(cutter, side);
    }
  };
}

function cellsInside(region: Cutter, box: Box): Box[] {
  const cut = region.cut(box);
  const cells: Box[] = [];
  forEachCell(box, (i, j, k, index) => {
    if (kindAt(cut, index) !== COVERED) cells.push(boxOfCell([i, j, k]));
  });
  return cells;
}

function* regionPatches(fluid: Fluid, grid: Grid, shape: Fluid): Generator<Patch> {
  const cutter = new Cutter(fluid, grid);
  // A region need not match across a periodic seam.
  const region = new Cutter(shape, { ...grid, periodic: [false, false, false] });
  const inBoth = {
    grid,
    classify(box: Box) {
      const kinds = [region.classify(box), cutter.classify(box)];
      if (kinds.includes(COVERED)) return COVERED;
      return kinds.includes(CUT) ? CUT : REGULAR;
    },
  };
  for (const { box } of fluidParts(inBoth, domainBox(grid))) {
    const isWhole = region.classify(box) === REGULAR;
    yield isWhole ? { box } : { box, search: () => cellsInside(region, box) };
  }
}

function checkWallNames({ setup, fluid }: MeshJob, names: readonly string[], index: number): void {
  const sides = SIDE_NAMES.filter((_, side) => axisOfSide(side) < setup.domain.dimension);
  const known = [...new Set([...fluid.surfaces.flat(), ...sides])];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const cause = `no shape or side is named "${unknown}". ${suggestion(unknown, known)}`;
  throw caseError(setup.source, rulePath(index, 'walls'), cause);
}

/** The case's `walls` and `region` rules. */
export function geometricRules(job: MeshJob): Rule[] {
  const { setup, fluid } = job;
  const { ratios, where } = setup.refinement;
  return where.flatMap(({ walls, region, levels: cap = Infinity }, index): Rule[] => {
    const levels = Math.min(cap, ratios.length);
    if (region) {
      const shape = fluidOfShape(region, rulePath(index, 'region'), job);
      return [{ levels, patchesOn: (grid) => regionPatches(fluid, grid, shape) }];
    }
    if (!walls) return [];
    if (walls !== 'all') checkWallNames(job, walls, index);
    return [{ levels, patchesOn: wallRule(fluid, walls) }];
  });
}
