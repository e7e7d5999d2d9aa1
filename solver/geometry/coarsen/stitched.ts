import {
  type Box,
  boxSize,
  cellAt,
  cellCount,
  cellIndex,
  forEachCell,
  growBox,
} from '../../common/box.ts';
import { axisOfSide, signOfSide, type Vector, vectorOf } from '../../common/vector.ts';
import { BlockSet } from '../block-set.ts';
import type { CellSource } from '../cell-source.ts';
import { type CellKind, CUT, type CutCells, kindAt } from '../cut-cells.ts';
import { faceArea, type Grid } from '../grid.ts';
import { coarsenBox, domainBox, splitBox, wrapBox } from '../grid-boxes.ts';
import { addScaled, type Monomials } from '../moments/monomials.ts';
import { type ListedVolume, packVolumes } from '../pack-volumes.ts';
import { type ControlVolume, type Face, volumeAt, type Wall } from '../volumes.ts';
import { type Amendment, settleSeam, type Views } from './seams.ts';

const ZONE_BLOCK = 4;

/** The wall that still closes its volume when one of the faces is replaced. */
function takingUp(grid: Grid, wall: Wall, before: Face, after: Face): Wall {
  const along = axisOfSide(before.side);
  const outward = signOfSide(before.side) * faceArea(grid, along);
  const lost = outward * (before.aperture - after.aperture);
  const moments = wall.moments?.map((series, at) => {
    if (at !== 1 + along || !before.moments || !after.moments) return series;
    return addScaled(
      addScaled(series.slice(), before.moments[0], outward),
      after.moments[0],
      -outward,
    );
  });
  const areaVector = vectorOf((axis) => wall.areaVector[axis] + (axis === along ? lost : 0));
  return { ...wall, areaVector, moments };
}

function amended(
  grid: Grid,
  volume: ControlVolume,
  amendments: readonly Amendment[],
): ControlVolume {
  const walls = [...volume.walls];
  const areas = walls.map((wall) => wall.area);
  const largest = areas.indexOf(Math.max(...areas));
  const faces = volume.faces.map((before) => {
    const own = amendments.find(
      ({ side, neighbour }) => side === before.side && neighbour === before.neighbour,
    );
    const after = { ...before, ...own?.change };
    if (own && largest >= 0) walls[largest] = takingUp(grid, walls[largest], before, after);
    return after;
  });
  return { ...volume, faces, walls };
}

/**
 * A level's geometry: the sums of a finer level's cells in a zone under and around that level, and
 * cut directly elsewhere, so that refinement costs nothing far from it. Where the two meet, a curved
 * wall lies a little differently in each. There both cells take the direct face, and the summed
 * cell's wall takes up the difference. The zone reaches past any place where that is not clear-cut.
 */
export class Stitched implements CellSource {
  readonly grid: Grid;
  readonly monomials: Monomials | undefined;
  private readonly views: Views;
  private readonly zone: BlockSet;
  private readonly amendments: ReadonlyMap<number, readonly Amendment[]>;

  /** The cells of `covered` are exact sums, with no amendment. */
  constructor(views: Views, covered: readonly Box[]) {
    this.grid = views.direct.grid;
    this.monomials = views.direct.monomials;
    this.views = views;
    this.zone = new BlockSet(this.grid, ZONE_BLOCK);
    for (const box of covered) this.zone.add(growBox(box, 1, this.grid.dimension));
    this.amendments = Map.groupBy(settleSeam(views, this.zone), ({ cell }) => this.keyOf(cell));
  }

  isSummed(cell: Vector): boolean {
    return this.zone.has(cell);
  }

  classify(box: Box): CellKind {
    const kind = this.views.direct.classify(box);
    return kind !== CUT && kind === this.views.summed.classify(box) ? kind : CUT;
  }

  cut(box: Box): CutCells {
    const { grid, views, zone } = this;
    const shares = wrapBox(grid, growBox(box, 1, grid.dimension)).map((part) =>
      zone.shareOf(part.box),
    );
    if (shares.every((share) => share === 0)) return views.direct.cut(box);
    if (shares.every((share) => share === 1)) return views.summed.cut(box);
    const kinds = new Uint8Array(cellCount(box));
    const volumes = this.cutParts(box).flatMap((part) => {
      forEachCell(
        part.box,
        (i, j, k, index) => (kinds[cellIndex(box, i, j, k)] = kindAt(part, index)),
      );
      return Array.from({ length: part.volumes.count }, (_, row) => this.volumeFor(box, part, row));
    });
    return packVolumes(
      box,
      kinds,
      volumes.sort((a, b) => a.cell - b.cell),
      this.monomials?.degree,
    );
  }

  private keyOf(cell: Vector): number {
    return cellIndex(domainBox(this.grid), ...cell);
  }

  /** Halves the box until each part lies on one side of the seam. */
  private cutParts(box: Box): CutCells[] {
    const share = this.zone.shareOf(box);
    if (share === 0) return [this.views.direct.cut(box)];
    if (share === 1) return [this.views.summed.cut(box)];
    const blocks = coarsenBox(box, this.zone.blockSize);
    const size = boxSize(blocks);
    const axis = size.indexOf(Math.max(...size));
    const middle = ZONE_BLOCK * (blocks.low[axis] + Math.floor(size[axis] / 2));
    return splitBox(box, axis, middle).flatMap((half) => this.cutParts(half));
  }

  private volumeFor(box: Box, part: CutCells, row: number): ListedVolume {
    const cell = cellAt(part.box, part.volumes.cell[row]);
    const piece = part.volumes.piece[row];
    const own = this.amendments
      .get(this.keyOf(cell))
      ?.filter((amendment) => amendment.piece === piece);
    const volume = own ? amended(this.grid, volumeAt(part, row), own) : volumeAt(part, row);
    return { ...volume, cell: cellIndex(box, ...cell), piece };
  }
}
