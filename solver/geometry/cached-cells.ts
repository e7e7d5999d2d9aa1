import {
  type Box,
  boxSize,
  cellCount,
  cellIndex,
  forEachCell,
  growBox,
  intersectBoxes,
} from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import { assembleCells } from './assemble-cells.ts';
import type { CellSource } from './cell-source.ts';
import { type CellKind, COVERED, CUT, type CutCells, REGULAR } from './cut-cells.ts';
import type { Grid } from './grid.ts';
import { alongAxes, coarsenBox, refineBox, splitBox, wrapBox } from './grid-boxes.ts';
import type { Monomials } from './moments/monomials.ts';
import { packVolumes } from './pack-volumes.ts';
import { Tiles } from './tiles.ts';

const BLOCK_SIDE = 4;
/** About 500 MB of tables. */
const MOST_VOLUMES_HELD = 1_500_000;

/** The kinds of a tile's blocks. */
interface BlockKinds {
  readonly blocks: Box;
  readonly kinds: Uint8Array;
}

function commonKind({ blocks, kinds }: BlockKinds, { low, high }: Box): CellKind {
  const common = kinds[cellIndex(blocks, low[0], low[1], low[2])];
  for (let k = low[2]; k < high[2]; k++) {
    for (let j = low[1]; j < high[1]; j++) {
      const row = cellIndex(blocks, 0, j, k);
      for (let i = low[0]; i < high[0]; i++) if (kinds[row + i] !== common) return CUT;
    }
  }
  return common as CellKind;
}

/** Remembers a source's answers by tile, for boxes that come and go. */
export class CachedCells implements CellSource {
  readonly grid: Grid;
  readonly monomials: Monomials | undefined;
  private readonly guide: Pick<CellSource, 'classify'>;
  private readonly tiles: Tiles;
  private readonly blockSize: Vector;
  private readonly kinds = new Map<number, BlockKinds | CellKind>();

  /** `guide` classifies boxes as the source does, but without filling any cache. */
  constructor(source: CellSource, guide: Pick<CellSource, 'classify'> = source) {
    this.grid = source.grid;
    this.monomials = source.monomials;
    this.guide = guide;
    this.tiles = new Tiles(source, MOST_VOLUMES_HELD);
    this.blockSize = alongAxes(source.grid, BLOCK_SIDE);
  }

  classify(box: Box): CellKind {
    const blocks = coarsenBox(box, this.blockSize);
    let common: CellKind | undefined;
    for (const tile of this.tiles.overlapping(box)) {
      const known = this.kindsOf(tile);
      const kind =
        typeof known === 'number'
          ? known
          : commonKind(known, intersectBoxes(blocks, known.blocks)!);
      if (kind === CUT || kind !== (common ??= kind)) return CUT;
    }
    return common!;
  }

  cut(box: Box): CutCells {
    const degree = this.monomials?.degree;
    if (this.classify(box) === COVERED) return packVolumes(box, COVERED, [], degree);
    // A cell without a wall is still listed if its neighbour is split.
    const around = wrapBox(this.grid, growBox(box, 1, this.grid.dimension));
    if (around.every((image) => this.classify(image.box) === REGULAR)) {
      return packVolumes(box, REGULAR, [], degree);
    }
    const parts = this.tiles.overlapping(box).map((tile) => this.tiles.cutAround(tile.low));
    const isTile = parts.length === 1 && cellCount(parts[0].box) === cellCount(box);
    return isTile ? parts[0] : assembleCells(box, parts, degree);
  }

  private kindsOf(tile: Box): BlockKinds | CellKind {
    const key = this.tiles.keyAround(tile.low);
    const known = this.kinds.get(key) ?? this.survey(tile);
    this.kinds.set(key, known);
    return known;
  }

  private survey(tile: Box): BlockKinds | CellKind {
    const whole = this.guide.classify(tile);
    if (whole !== CUT) return whole;
    const blocks = coarsenBox(tile, this.blockSize);
    const kinds = new Uint8Array(cellCount(blocks));
    const fill = (part: Box): void => {
      const kind = this.guide.classify(refineBox(part, this.blockSize, this.grid));
      const size = boxSize(part);
      const axis = size.indexOf(Math.max(...size));
      if (kind === CUT && size[axis] > 1) {
        splitBox(part, axis, part.low[axis] + (size[axis] >> 1)).forEach(fill);
      } else forEachCell(part, (i, j, k) => (kinds[cellIndex(blocks, i, j, k)] = kind));
    };
    fill(blocks);
    return { blocks, kinds };
  }
}
