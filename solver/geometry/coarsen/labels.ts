import { type Box, boxOfSize, boxSize, cellCount, cellIndex } from '../../common/box.ts';
import { axisOfSide, signOfSide, type Vector, vectorOf } from '../../common/vector.ts';
import { COVERED, CUT, type CutCells, OUTSIDE, REGULAR } from '../cut-cells.ts';
import { coarsenBox } from '../grid-boxes.ts';
import { firstVolumeOf } from '../volumes.ts';
import { DisjointSets } from './disjoint-sets.ts';

/**
 * The connected part of its block that each volume of a box belongs to. A block's parts are
 * numbered from 0, in the order of their first volumes.
 */
export interface Labels {
  readonly box: Box;
  /** How many parts each block has, with x fastest. */
  readonly counts: Int32Array;
  /** The part of each cell's first piece. Absent if no block has a second part. */
  readonly ofCells?: Int32Array;
  /** The parts of the further pieces of each split cell, by `cellIndex`. */
  readonly ofExtras?: ReadonlyMap<number, readonly number[]>;
}

export function labelAt({ ofCells, ofExtras }: Labels, cell: number, piece: number): number {
  return (piece === 0 ? ofCells?.[cell] : ofExtras?.get(cell)?.[piece - 1]) ?? 0;
}

/** A box's fluid as runs: the regular cells that follow each other along x within a block, or one cut cell. */
interface Runs {
  /** The run of each cell with fluid. They are numbered in order of cell. */
  readonly ofCells: Int32Array;
  /** The first cell of each run. */
  readonly starts: number[];
}

function findRuns(kinds: Uint8Array, width: number, blockWidth: number): Runs {
  const ofCells = new Int32Array(kinds.length);
  const starts: number[] = [];
  for (let line = 0; line < kinds.length; line += width) {
    for (let first = line; first < line + width; first += blockWidth) {
      const end = Math.min(first + blockWidth, line + width);
      for (let cell = first, before: number = COVERED; cell < end; cell++) {
        const kind = kinds[cell];
        if (kind === CUT || (kind === REGULAR && before !== REGULAR)) starts.push(cell);
        ofCells[cell] = starts.length - 1;
        before = kind;
      }
    }
  }
  return { ofCells, starts };
}

/** The parts of one box. A first piece is known by its run, and a further one by its row, after all runs. */
class Labelling {
  private readonly cut: CutCells;
  private readonly kinds: Uint8Array;
  private readonly size: Int32Array;
  private readonly block: Int32Array;
  private readonly strides: Int32Array;
  private readonly runs: Runs;
  private readonly sets: DisjointSets;

  constructor(cut: CutCells, kinds: Uint8Array, block: Vector) {
    this.cut = cut;
    this.kinds = kinds;
    const size = (this.size = Int32Array.from(boxSize(cut.box)));
    this.block = Int32Array.from(block);
    this.strides = Int32Array.of(1, size[0], size[0] * size[1]);
    this.runs = findRuns(kinds, size[0], this.block[0]);
    this.sets = new DisjointSets(this.runs.starts.length + cut.volumes.count);
  }

  /** Two runs side by side first meet where one of them starts. */
  joinRuns(): void {
    const { kinds, sets } = this;
    const { ofCells, starts } = this.runs;
    for (let run = 0; run < starts.length; run++) {
      if (kinds[starts[run]] !== REGULAR) continue;
      for (let side = 2; side < 6; side++) {
        const next = this.cellBeyond(starts[run], side);
        if (next >= 0 && kinds[next] === REGULAR) sets.join(run, ofCells[next]);
      }
    }
  }

  joinListedVolumes(): void {
    const { volumes, faces } = this.cut;
    for (let row = 0; row < volumes.count; row++) {
      const member = this.memberOf(volumes.cell[row], volumes.piece[row]);
      for (let face = volumes.firstFace[row]; face < volumes.firstFace[row + 1]; face++) {
        const next = this.cellBeyond(volumes.cell[row], faces.side[face]);
        if (next < 0 || faces.neighbour[face] === OUTSIDE) continue;
        this.sets.join(member, this.memberOf(next, faces.neighbour[face]));
      }
    }
  }

  numberParts(): Labels {
    const { cut, kinds, runs, sets } = this;
    const { box, volumes } = cut;
    const blocks = coarsenBox(
      boxOfSize(boxSize(box)),
      vectorOf((axis) => this.block[axis]),
    );
    const counts = new Int32Array(cellCount(blocks));
    const ofExtras = new Map<number, number[]>();
    const partOfSet = new Int32Array(runs.starts.length + volumes.count).fill(-1);
    const partOf = (member: number, cell: number): number => {
      const set = sets.find(member);
      if (partOfSet[set] < 0) partOfSet[set] = counts[this.blockOf(cell, blocks)]++;
      return partOfSet[set];
    };
    let row = 0;
    const ofRuns = runs.starts.map((cell, run) => {
      const part = partOf(run, cell);
      if (kinds[cell] !== CUT) return part;
      for (row++; row < volumes.count && volumes.piece[row] > 0; row++) {
        ofExtras.set(cell, [...(ofExtras.get(cell) ?? []), partOf(runs.starts.length + row, cell)]);
      }
      return part;
    });
    if (counts.every((count) => count <= 1)) return { box, counts };
    const ofCells = runs.ofCells.map((run, cell) => (kinds[cell] === COVERED ? 0 : ofRuns[run]));
    return { box, counts, ofCells, ofExtras };
  }

  private placeOf(cell: number, axis: number): number {
    return ((cell / this.strides[axis]) | 0) % this.size[axis];
  }

  private blockOf(cell: number, blocks: Box): number {
    const along = (axis: number): number => Math.floor(this.placeOf(cell, axis) / this.block[axis]);
    return cellIndex(blocks, along(0), along(1), along(2));
  }

  /** It is -1 if the side is one of the cell's block. */
  private cellBeyond(cell: number, side: number): number {
    const axis = axisOfSide(side);
    const plane = this.placeOf(cell, axis) + (side & 1);
    const leavesBlock = plane % this.block[axis] === 0 || plane === this.size[axis];
    return leavesBlock ? -1 : cell + signOfSide(side) * this.strides[axis];
  }

  private memberOf(cell: number, piece: number): number {
    const { ofCells, starts } = this.runs;
    return piece === 0 ? ofCells[cell] : starts.length + firstVolumeOf(this.cut, cell) + piece;
  }
}

/**
 * Finds the connected parts within each block of cells, counted from the box's low corner. With
 * blocks the size of a coarse cell, the parts are its pieces. By default the box is one block.
 */
export function labelVolumes(cut: CutCells, block: Vector = boxSize(cut.box)): Labels {
  const { box, kinds } = cut;
  if (typeof kinds === 'number') {
    const counts = new Int32Array(cellCount(coarsenBox(boxOfSize(boxSize(box)), block)));
    return { box, counts: counts.fill(kinds === REGULAR ? 1 : 0) };
  }
  const labelling = new Labelling(cut, kinds, block);
  labelling.joinRuns();
  labelling.joinListedVolumes();
  return labelling.numberParts();
}
