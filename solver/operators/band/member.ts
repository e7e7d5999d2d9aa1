import { boxOfSize } from '../../common/box.ts';
import { add, type Dimension, type Vector, ZERO } from '../../common/vector.ts';
import { CUT, type CutCells, REGULAR } from '../../geometry/cut-cells.ts';
import { packVolumes } from '../../geometry/pack-volumes.ts';
import { type ControlVolume, volumeAt, volumesIn } from '../../geometry/volumes.ts';
import { siteOfVolume, type VolumeDirectory } from '../volume-directory.ts';

/** One control volume of a group. */
export interface Member {
  readonly key: number;
  readonly cell: Vector;
  /** Its cell, counted from the root's. Unlike `cell`, this does not wrap at a periodic side. */
  readonly shift: Vector;
  /** The tables that hold its geometry, and its row in them. */
  readonly cut: CutCells;
  readonly row: number;
  /** On the rank that owns it. */
  readonly site: number;
  /** Whether it and all its neighbours are in one box of this rank. */
  readonly isInland: boolean;
}

const ONE_CELL = boxOfSize([1, 1, 1]);

const tablesOf = (volume: ControlVolume): CutCells =>
  packVolumes(ONE_CELL, Uint8Array.of(CUT), [{ ...volume, cell: 0, piece: 0 }]);

const wholeCell = (dimension: Dimension): CutCells =>
  tablesOf(volumesIn(packVolumes(ONE_CELL, REGULAR, []), 0, dimension)[0]);

const WHOLE_CELLS = { 2: wholeCell(2), 3: wholeCell(3) };

/** One of this rank's volumes, as the root of a group. */
export function memberAt(directory: VolumeDirectory, key: number): Member {
  const { dimension } = directory.layout.grid;
  const found = directory.find(key);
  const { block, cell, volume } = found;
  let isInland = true;
  for (let axis = 0; axis < dimension; axis++) {
    isInland &&= cell[axis] > block.box.low[axis] && cell[axis] < block.box.high[axis] - 1;
  }
  const cut = volume === undefined ? WHOLE_CELLS[dimension] : block.cut;
  return { key, cell, shift: ZERO, cut, row: volume ?? 0, site: siteOfVolume(found), isInland };
}

/** A regular cell of this rank. Its faces are numbered as their sides. */
export function wholeMember(directory: VolumeDirectory, key: number, site: number): Member {
  const cut = WHOLE_CELLS[directory.layout.grid.dimension];
  return { key, cell: directory.cellOf(key), shift: ZERO, cut, row: 0, site, isInland: false };
}

export function shifted(
  { key, cell, shift, cut, row, site, isInland }: Member,
  by: Vector,
): Member {
  return { key, cell, shift: add(shift, by), cut, row, site, isInland };
}

/** The member with tables of its own, to be sent to another rank. */
export function portable({ key, cell, shift, cut, row, site }: Member): Member {
  return { key, cell, shift, cut: tablesOf(volumeAt(cut, row)), row: 0, site, isInland: false };
}
