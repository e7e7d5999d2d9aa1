import type { Box } from '../../common/box.ts';
import { type Cell, cellOf, FLUID_CELL, SOLID_CELL } from './cell.ts';
import type { GridTree } from './octree/grid-tree.ts';
import type { Cube } from './octree/octree.ts';

/** The cells of the latest three layers along z, in a box and next to it, each worked out once. */
export class CellLayers {
  private readonly tree: GridTree;
  private readonly onLeaf: (leaf: Cube) => void;
  private readonly firstI: number;
  private readonly firstJ: number;
  private readonly width: number;
  private readonly area: number;
  private readonly cubes: (Cube | undefined)[] = [];
  private readonly cells: (Cell | undefined)[] = [];

  constructor(tree: GridTree, { low, high }: Box, onLeaf: (leaf: Cube) => void) {
    this.tree = tree;
    this.onLeaf = onLeaf;
    this.firstI = (low[0] - 1) | 0;
    this.firstJ = (low[1] - 1) | 0;
    this.width = (high[0] - low[0] + 2) | 0;
    this.area = (this.width * (high[1] - low[1] + 2)) | 0;
    const slots = (tree.grid.dimension === 3 ? 3 : 1) * this.area;
    this.cubes.length = this.cells.length = slots;
  }

  /** Makes room for a layer, in place of the third one below it. */
  open(k: number): void {
    const first = this.slotOf(this.firstI, this.firstJ, k);
    this.cubes.fill(undefined, first, first + this.area);
    this.cells.fill(undefined, first, first + this.area);
  }

  /** Saves a search for the cube of a cell. */
  offer(cube: Cube): void {
    const { index } = cube;
    this.cubes[this.slotOf(index[0], index[1], index[2])] = cube;
  }

  /** Across periodic sides too. Outside the domain there is none. */
  cubeAt(i: number, j: number, k: number): Cube | undefined {
    return this.cubes[this.slotOf(i, j, k)] ?? this.tree.cellAt(i, j, k);
  }

  cellAt(i: number, j: number, k: number): Cell | undefined {
    const slot = this.slotOf(i, j, k);
    return (this.cells[slot] ??= this.cellIn(this.cubeAt(i, j, k)));
  }

  private cellIn(cube: Cube | undefined): Cell | undefined {
    if (!cube) return undefined;
    if (typeof cube.region === 'boolean') return cube.region ? FLUID_CELL : SOLID_CELL;
    const cell = cellOf(cube, this.onLeaf);
    cube.forget();
    return cell;
  }

  private slotOf(i: number, j: number, k: number): number {
    return i - this.firstI + (j - this.firstJ) * this.width + ((k + 3) % 3) * this.area;
  }
}
