import { type Box, boxOfSize, boxSize, cellAt, cellCount, cellIndex } from '../../common/box.ts';
import { axisOfSide, signOfSide, type Vector } from '../../common/vector.ts';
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

/** A cell's first piece is known by the cell, and a further one by its row, after all cells. */
function memberOf(cut: CutCells, cell: number, piece: number): number {
  return piece === 0 ? cell : cellCount(cut.box) + firstVolumeOf(cut, cell) + piece;
}

function joinRegularCells(
  sets: DisjointSets,
  kinds: Uint8Array,
  size: Vector,
  block: Vector,
): void {
  const layer = size[0] * size[1];
  for (let row = 0; row < size[1] * size[2]; row++) {
    const joinsY = (row % size[1]) % block[1] > 0;
    const joinsZ = Math.floor(row / size[1]) % block[2] > 0;
    for (let i = 0, cell = row * size[0]; i < size[0]; i++, cell++) {
      if (kinds[cell] !== REGULAR) continue;
      const inRun = i % block[0] > 0 && kinds[cell - 1] === REGULAR;
      if (inRun) sets.join(cell - 1, cell);
      // Two runs side by side need joining only where they first meet.
      if (joinsY && meetsRun(kinds, cell - size[0], inRun)) sets.join(cell - size[0], cell);
      if (joinsZ && meetsRun(kinds, cell - layer, inRun)) sets.join(cell - layer, cell);
    }
  }
}

const meetsRun = (kinds: Uint8Array, other: number, inRun: boolean): boolean =>
  kinds[other] === REGULAR && !(inRun && kinds[other - 1] === REGULAR);

function joinListedVolumes(sets: DisjointSets, cut: CutCells, block: Vector): void {
  const { volumes, faces } = cut;
  const size = boxSize(cut.box);
  const local = boxOfSize(size);
  const strides = [1, size[0], size[0] * size[1]];
  for (let row = 0; row < volumes.count; row++) {
    const cell = volumes.cell[row];
    const position = cellAt(local, cell);
    const member = memberOf(cut, cell, volumes.piece[row]);
    for (let face = volumes.firstFace[row]; face < volumes.firstFace[row + 1]; face++) {
      const axis = axisOfSide(faces.side[face]);
      const sign = signOfSide(faces.side[face]);
      const plane = position[axis] + Math.max(sign, 0);
      const leavesBlock = plane % block[axis] === 0 || plane === size[axis];
      if (leavesBlock || faces.neighbour[face] === OUTSIDE) continue;
      sets.join(member, memberOf(cut, cell + sign * strides[axis], faces.neighbour[face]));
    }
  }
}

function numberParts(sets: DisjointSets, cut: CutCells, kinds: Uint8Array, block: Vector): Labels {
  const { box, volumes } = cut;
  const size = boxSize(box);
  const blocks = coarsenBox(boxOfSize(size), block);
  const counts = new Int32Array(cellCount(blocks));
  const ofCells = new Int32Array(kinds.length);
  const ofExtras = new Map<number, number[]>();
  const partOfSet = new Int32Array(kinds.length + volumes.count).fill(-1);
  const partOf = (member: number, blockIndex: number): number => {
    const set = sets.find(member);
    if (partOfSet[set] < 0) partOfSet[set] = counts[blockIndex]++;
    return partOfSet[set];
  };
  let row = 0;
  for (let line = 0; line < size[1] * size[2]; line++) {
    const j = Math.floor((line % size[1]) / block[1]);
    const firstBlock = cellIndex(blocks, 0, j, Math.floor(line / size[1] / block[2]));
    for (let i = 0, cell = line * size[0]; i < size[0]; i++, cell++) {
      if (kinds[cell] === COVERED) continue;
      const blockIndex = firstBlock + Math.floor(i / block[0]);
      ofCells[cell] = partOf(cell, blockIndex);
      if (kinds[cell] !== CUT) continue;
      for (row++; volumes.piece[row] > 0; row++) {
        const part = partOf(kinds.length + row, blockIndex);
        ofExtras.set(cell, [...(ofExtras.get(cell) ?? []), part]);
      }
    }
  }
  return counts.some((count) => count > 1) ? { box, counts, ofCells, ofExtras } : { box, counts };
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
  const sets = new DisjointSets(kinds.length + cut.volumes.count);
  joinRegularCells(sets, kinds, boxSize(box), block);
  joinListedVolumes(sets, cut, block);
  return numberParts(sets, cut, kinds, block);
}
