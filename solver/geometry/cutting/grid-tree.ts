import { type Box, intersectBoxes } from '../../common/box.ts';
import { domainBox } from '../grid-boxes.ts';
import type { Grid } from '../grid.ts';
import type { Region } from '../shapes/region.ts';
import { needsDividing } from './detail.ts';
import { Cube, type Tree } from './octree.ts';
import type { Setting } from './setting.ts';

/** About how many cubes all the cells of a grid may be cut into. */
const GRID_BUDGET = 4e5;
const MOST_CELL_BUDGET = 32768;

/** Enough to divide a cell once, but not twice. */
const LEAST_CELL_BUDGET = 7;

/** The cubes that each cell may be cut into, given how many cells need dividing. */
function cellBudget(coarseCells: number): number {
  if (coarseCells > GRID_BUDGET) return 1;
  return Math.min(Math.max(GRID_BUDGET / coarseCells, LEAST_CELL_BUDGET), MOST_CELL_BUDGET);
}

/** Cubes of this level and smaller are dropped after use; larger ones serve the next box too. */
const TRANSIENT_LEVEL = -3;

/** For a cube of a cell or more. It may reach beyond the domain. */
export const cellsOf = ({ index, size }: Cube): Box => ({
  low: [index[0] * size, index[1] * size, index[2] * size],
  high: [(index[0] + 1) * size, (index[1] + 1) * size, (index[2] + 1) * size],
});

/** The octree over a whole grid. Its cubes are made when they are first asked for. */
export class GridTree implements Tree {
  readonly grid: Grid;
  readonly setting: Setting;
  private readonly root: Cube;
  private readonly used = new Set<Cube>();
  /** The latest cube of `TRANSIENT_LEVEL`, where the next search is likely to end. */
  private recent: Cube | undefined;
  private knownBudget: number | undefined;

  constructor(region: Region, grid: Grid, setting: Setting) {
    this.grid = grid;
    this.setting = setting;
    const level = -Math.ceil(Math.log2(Math.max(...grid.cells)));
    this.root = new Cube(this, region, Math.min(level, TRANSIENT_LEVEL), [0, 0, 0]);
  }

  get budget(): number {
    return (this.knownBudget ??= this.setting.isRough ? 1 : cellBudget(this.countCoarseCells()));
  }

  cellAt(i: number, j: number, k: number): Cube | undefined {
    const x = this.wrap(i, 0);
    const y = this.wrap(j, 1);
    const z = this.wrap(k, 2);
    if ((x | y | z) < 0) return undefined;
    let cube = this.recent ?? this.root;
    const { index, level } = cube;
    if (x >> -level !== index[0] || y >> -level !== index[1] || z >> -level !== index[2])
      cube = this.root;
    while (cube.level < 0 && typeof cube.region !== 'boolean') {
      if (cube.level === TRANSIENT_LEVEL && cube !== this.recent)
        this.used.add((this.recent = cube));
      const shift = -cube.level - 1;
      cube = cube.child(((x >> shift) & 1) | (((y >> shift) & 1) << 1) | (((z >> shift) & 1) << 2));
    }
    return cube;
  }

  /**
   * Visits the cubes that reach into a box: those without a wall, and otherwise those of the given
   * level. It stops, and returns false, as soon as `goesOn` does.
   */
  visit(box: Box, level: number, goesOn: (cube: Cube) => boolean): boolean {
    const inside = intersectBoxes(box, domainBox(this.grid));
    const descend = (cube: Cube, within: Box): boolean => {
      if (typeof cube.region === 'boolean' || cube.level >= level) return goesOn(cube);
      if (cube.level === TRANSIENT_LEVEL) this.used.add(cube);
      for (let corner = 0; corner < cube.childCount; corner++) {
        if (reaches(within, cube, corner) && !descend(cube.child(corner), within)) return false;
      }
      return true;
    };
    return !inside || descend(this.root, inside);
  }

  /** Frees the small cubes that lie wholly below a layer of cells along z. */
  forgetBelow(layer: number): void {
    for (const cube of this.used) {
      if ((cube.index[2] + 1) * cube.size > layer) continue;
      cube.forget();
      this.used.delete(cube);
    }
    this.recent = undefined;
  }

  /** The index brought back across a periodic side, or -1 if it lies outside the domain. */
  private wrap(index: number, axis: number): number {
    const count = this.grid.cells[axis];
    if (index >= 0 && index < count) return index;
    return this.grid.periodic[axis] ? ((index % count) + count) % count : -1;
  }

  /**
   * Knuth's estimate of how many cells need dividing: each of a fixed set of walks down the tree
   * weighs its last cell by the number of choices on the way.
   */
  private countCoarseCells(): number {
    const walks = 96;
    const domain = domainBox(this.grid);
    let [total, draw] = [0, 1];
    for (let walk = 0; walk < walks; walk++) {
      let cube: Cube | undefined = this.root;
      let weight = 1;
      while (cube && cube.level < 0) {
        const parent: Cube = cube;
        const choices = Array.from({ length: parent.childCount }, (_, corner) => corner)
          .filter((corner) => reaches(domain, parent, corner))
          .map((corner) => parent.child(corner))
          .filter(({ region }) => typeof region !== 'boolean');
        draw = (draw * 48271) % 2147483647;
        weight *= choices.length;
        cube = choices.at((draw >> 8) % choices.length);
      }
      if (cube && needsDividing(cube)) total += weight;
    }
    return total / walks;
  }
}

/** Whether a child of the cube has cells in the box. */
function reaches({ low, high }: Box, { index, level }: Cube, corner: number): boolean {
  const shift = -level - 1;
  for (let axis = 0; axis < 3; axis++) {
    const child = 2 * index[axis] + ((corner >> axis) & 1);
    if (child < low[axis] >> shift || child > (high[axis] - 1) >> shift) return false;
  }
  return true;
}
