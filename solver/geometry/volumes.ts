import { alongSide, type Dimension, type Vector } from '../common/vector.ts';
import { COVERED, CUT, type CutCells, kindAt, type MomentTables, REGULAR } from './cut-cells.ts';
import type { Series } from './moments/monomials.ts';

/** A volume, a face or a wall. */
export interface Part {
  readonly centroid: Vector;
  /** At order 4, its series of moments; for a wall, then those weighted by the normal. */
  readonly moments?: readonly Series[];
}

export interface Face extends Part {
  readonly side: number;
  readonly neighbour: number;
  readonly aperture: number;
}

export interface Wall extends Part {
  readonly surface: number;
  readonly area: number;
  readonly areaVector: Vector;
  readonly normalTensor: readonly number[];
}

/** One row of the tables of `CutCells`, for work that is done once for a mesh. */
export interface ControlVolume extends Part {
  readonly fraction: number;
  readonly faces: readonly Face[];
  readonly walls: readonly Wall[];
}

/** The first row of the volume table whose cell is the given one or a later one. */
export function firstVolumeOf({ volumes }: CutCells, cell: number): number {
  let low = 0;
  let high = volumes.count;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (volumes.cell[middle] < cell) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const vectorAt = (entries: Float64Array, row: number): Vector => [
  entries[3 * row],
  entries[3 * row + 1],
  entries[3 * row + 2],
];

function rowsBetween<Row>(from: number, to: number, read: (row: number) => Row): Row[] {
  const rows: Row[] = [];
  for (let row = from; row < to; row++) rows.push(read(row));
  return rows;
}

export function volumeAt({ volumes, faces, walls, moments }: CutCells, row: number): ControlVolume {
  const width = (moments?.volumes.length ?? 0) / volumes.count;
  const seriesAt = (entries: Float64Array, at: number): Series =>
    rowsBetween(at * width, (at + 1) * width, (entry) => entries[entry]);
  const wallSeries = ({ walls: plain, wallNormals }: MomentTables, wall: number): Series[] => {
    const axes = wallNormals.length / plain.length;
    const weighted = rowsBetween(wall * axes, (wall + 1) * axes, (at) => seriesAt(wallNormals, at));
    return [seriesAt(plain, wall), ...weighted];
  };
  return {
    fraction: volumes.fraction[row],
    centroid: vectorAt(volumes.centroid, row),
    moments: moments && [seriesAt(moments.volumes, row)],
    faces: rowsBetween(volumes.firstFace[row], volumes.firstFace[row + 1], (face) => ({
      side: faces.side[face],
      neighbour: faces.neighbour[face],
      aperture: faces.aperture[face],
      centroid: vectorAt(faces.centroid, face),
      moments: moments && [seriesAt(moments.faces, face)],
    })),
    walls: rowsBetween(volumes.firstWall[row], volumes.firstWall[row + 1], (wall) => ({
      surface: walls.surface[wall],
      area: walls.area[wall],
      areaVector: vectorAt(walls.areaVector, wall),
      normalTensor: rowsBetween(6 * wall, 6 * wall + 6, (entry) => walls.normalTensor[entry]),
      centroid: vectorAt(walls.centroid, wall),
      moments: moments && wallSeries(moments, wall),
    })),
  };
}

const wholeCell = (dimension: Dimension): ControlVolume => ({
  fraction: 1,
  centroid: [0, 0, 0],
  faces: rowsBetween(0, 2 * dimension, (side) => ({
    side,
    neighbour: 0,
    aperture: 1,
    centroid: alongSide(side, 0.5),
  })),
  walls: [],
});

const WHOLE_CELLS = { 2: [wholeCell(2)], 3: [wholeCell(3)] };

/**
 * A cell's volumes by piece. A regular cell's has no `moments`, and each of its faces names
 * piece 0, on the domain's side too.
 */
export function volumesIn(
  cut: CutCells,
  cell: number,
  dimension: Dimension,
): readonly ControlVolume[] {
  const kind = kindAt(cut, cell);
  if (kind !== CUT) return kind === REGULAR ? WHOLE_CELLS[dimension] : [];
  const volumes: ControlVolume[] = [];
  for (let row = firstVolumeOf(cut, cell); cut.volumes.cell[row] === cell; row++) {
    volumes.push(volumeAt(cut, row));
  }
  return volumes;
}

export const hasFluid = ({ kinds }: CutCells): boolean =>
  typeof kinds === 'number' ? kinds !== COVERED : kinds.some((kind) => kind !== COVERED);
