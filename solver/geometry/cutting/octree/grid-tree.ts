import { type Box, intersectBoxes } from '../../../common/box.ts';
import { domainBox } from '../../grid-boxes.ts';
import type { Grid } from '../../grid.ts';
import type { Region } from '../../shapes/region.ts';
import { needsDividing } from './detail.ts';
import { Cube, type Tree } from './octree.ts';
import type { Setting } from '../setting.ts';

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

/** The octree over a whole grid. Its cubes are made when they are first asked for. */
export class GridTree implements Tree {
  readonly grid: Grid;
  readonly setting: Setting;
  private readonly domain: Box;
  private readonly root: Cube;
  private readonly used = new Set<Cube>();
  /** The latest cube of `TRANSIENT_LEVEL`, where the next search is likely to end. */
  private recent: Cube | undefined;
  private knownBudget: number | undefined;

  constructor(region: Region, grid: Grid, setting: Setting) {
    this.grid = grid;
    this.setting = setting;
    this.domain = domainBox(grid);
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
    const inside = intersectBoxes(box, this.domain);
    return !inside || this.descend(this.root, inside, level, goesOn);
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

  private descend(cube: Cube, box: Box, level: number, goesOn: (cube: Cube) => boolean): boolean {
    if (typeof cube.region === 'boolean' || cube.level >= level) return goesOn(cube);
    if (cube.level === TRANSIENT_LEVEL) this.used.add(cube);
    const children = childrenIn(box, cube);
    for (let corner = 0; children >> corner !== 0; corner++) {
      if ((children >> corner) & 1 && !this.descend(cube.child(corner), box, level, goesOn))
        return false;
    }
    return true;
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
    const { domain } = this;
    let [total, draw] = [0, 1];
    for (let walk = 0; walk < walks; walk++) {
      let cube: Cube | undefined = this.root;
      let weight = 1;
      while (cube && cube.level < 0) {
        const parent: Cube = cube;
        const choices = Array.from({ length: parent.childCount }, (_, corner) => corner)
          .filter((corner) => (childrenIn(domain, parent) >> corner) & 1)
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

/** For each axis, a bit for each child in the low half of a cube. */
const LOW_CHILDREN = [0b01010101, 0b00110011, 0b00001111];

/** A bit for each child with cells in the box, of a cube that has some. */
function childrenIn({ low, high }: Box, { index, level }: Cube): number {
  let children = 0b11111111;
  for (let axis = 0; axis < 3; axis++) {
    const middle = (2 * index[axis] + 1) << (-level - 1);
    if (middle <= low[axis]) children &= ~LOW_CHILDREN[axis];
    if (middle >= high[axis]) children &= LOW_CHILDREN[axis];
  }
  return children;
}
