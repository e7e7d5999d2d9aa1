import { type Box, growBox } from '../common/box.ts';
import { subtract, type Vector, vectorOf } from '../common/vector.ts';
import { type CellKind, COVERED, CUT, type CutCells, REGULAR } from './cut-cells.ts';
import { BoxCut, type Watcher } from './cutting/box-cut.ts';
import { type Cell, cellOf } from './cutting/cell.ts';
import { GridTree } from './cutting/octree/grid-tree.ts';
import { pieceHolding } from './cutting/locate.ts';
import { checkSeam } from './cutting/seams.ts';
import { settingOf } from './cutting/setting.ts';
import { TableBuilder } from './cutting/tables.ts';
import type { Fluid } from './fluid.ts';
import { type Grid, pointInCell } from './grid.ts';
import { wrapBox } from './grid-boxes.ts';
import type { Monomials } from './moments/monomials.ts';
import { packVolumes } from './pack-volumes.ts';
import { type Unresolved, UnresolvedLog } from './unresolved.ts';

export interface CutterOptions {
  /** At order 4, smooth walls are integrated as they are, and `CutCells.moments` is given. */
  readonly order?: 2 | 4;
  /** For a quick preview: features smaller than a cell may be lost, and seams are not checked. */
  readonly isRough?: boolean;
}

/** Cuts the fluid into the cells of one grid, a box at a time. */
export class Cutter {
  readonly fluid: Fluid;
  readonly grid: Grid;
  readonly monomials: Monomials | undefined;
  private readonly tree: GridTree;
  private readonly log = new UnresolvedLog();
  private tables: TableBuilder | undefined;
  private treeWithPolygons: GridTree | undefined;

  constructor(fluid: Fluid, grid: Grid, options: CutterOptions = {}) {
    this.fluid = fluid;
    this.grid = grid;
    this.tree = new GridTree(fluid.region, grid, settingOf(grid, options));
    this.monomials = this.tree.setting.monomials;
  }

  /** The detail that the boxes cut so far could not resolve, for `describeUnresolved`. */
  get unresolved(): Unresolved[] {
    return this.log.entries();
  }

  /** The kind of every cell in a box, or `CUT` if the box may hold several kinds. */
  classify(box: Box): CellKind {
    const { grid } = this;
    const longest = Math.max(...subtract(box.high, box.low));
    const level = -Math.max(0, Math.floor(Math.log2(longest)) - 2);
    const isAll = (cubes: Box, wanted: boolean): boolean =>
      this.tree.visit(cubes, level, ({ region }) => region === wanted);
    if (isAll(box, false)) return COVERED;
    // A regular cell depends on its neighbours, across periodic sides too.
    const around = growBox(box, 1, grid.dimension);
    const images = grid.periodic.includes(true) ? wrapBox(grid, around) : [{ box: around }];
    return images.every((image) => isAll(image.box, true)) ? REGULAR : CUT;
  }

  cut(box: Box): CutCells {
    const kind = this.classify(box);
    if (kind === CUT) return this.cutWith(this.tree, box);
    return packVolumes(box, kind, [], this.monomials?.degree);
  }

  /** Visits the cut cells of a box, with the polygons of their walls. `onCell` may not cut. */
  visitCutCells(box: Box, onCell: (position: Vector, cell: Cell) => void): void {
    this.cutWith(this.polygonTree(), box, onCell);
  }

  /** The control volume of a cell that holds a point, or undefined if the point is in the solid. */
  pieceAt(cell: Vector, point: Vector): number | undefined {
    const tree = this.polygonTree();
    const cube = tree.cellAt(...cell);
    if (!cube) return undefined;
    const centre = pointInCell(this.grid, cell);
    const offset = vectorOf((axis) => (point[axis] - centre[axis]) / this.grid.spacing[axis]);
    return pieceHolding(cellOf(cube), offset);
  }

  private polygonTree(): GridTree {
    const { fluid, grid } = this;
    return (this.treeWithPolygons ??= new GridTree(fluid.region, grid, {
      ...this.tree.setting,
      keepsPolygons: true,
    }));
  }

  private cutWith(
    tree: GridTree,
    box: Box,
    onCell?: (position: Vector, cell: Cell) => void,
  ): CutCells {
    const watcher: Watcher = {
      onLeaf: (leaf) => this.log.note(leaf),
      onSeam: (face) => checkSeam(face, this.fluid),
      onCell,
    };
    return new BoxCut(tree, box, watcher, (this.tables ??= new TableBuilder(tree.setting))).run();
  }
}
