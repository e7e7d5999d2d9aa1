import type { Box } from '../common/box.ts';
import { type Dimension, scale, type Vector } from '../common/vector.ts';
import { COVERED, CUT, type CutCells, kindAt, REGULAR } from './cut-cells.ts';
import { stepThrough } from './grid-boxes.ts';

export interface Face {
  readonly side: number;
  readonly neighbour: number;
  readonly aperture: number;
  readonly centroid: Vector;
}

export interface Wall {
  readonly surface: number;
  readonly area: number;
  readonly areaVector: Vector;
  readonly normalTensor: readonly number[];
  readonly centroid: Vector;
}

/** One row of the tables of `CutCells`, for work that is done once for a mesh. */
export interface ControlVolume {
  readonly fraction: number;
  readonly centroid: Vector;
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

export function volumeAt({ volumes, faces, walls }: CutCells, row: number): ControlVolume {
  return {
    fraction: volumes.fraction[row],
    centroid: vectorAt(volumes.centroid, row),
    faces: rowsBetween(volumes.firstFace[row], volumes.firstFace[row + 1], (face) => ({
      side: faces.side[face],
      neighbour: faces.neighbour[face],
      aperture: faces.aperture[face],
      centroid: vectorAt(faces.centroid, face),
    })),
    walls: rowsBetween(volumes.firstWall[row], volumes.firstWall[row + 1], (wall) => ({
      surface: walls.surface[wall],
      area: walls.area[wall],
      areaVector: vectorAt(walls.areaVector, wall),
      normalTensor: rowsBetween(6 * wall, 6 * wall + 6, (entry) => walls.normalTensor[entry]),
      centroid: vectorAt(walls.centroid, wall),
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
    centroid: scale(stepThrough(side), 0.5),
  })),
  walls: [],
});

const WHOLE_CELLS = { 2: [wholeCell(2)], 3: [wholeCell(3)] };

/** A cell's volumes by piece. Every face of a regular cell names piece 0, on the domain's side too. */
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

/** A control volume and where it is. */
export interface ListedVolume extends ControlVolume {
  readonly cell: number;
  readonly piece: number;
}

function runningTotals(counts: readonly number[]): Int32Array {
  const totals = new Int32Array(counts.length + 1);
  counts.forEach((count, index) => (totals[index + 1] = totals[index] + count));
  return totals;
}

function column<Row>(rows: readonly Row[], read: (row: Row) => readonly number[]): Float64Array {
  const width = rows.length > 0 ? read(rows[0]).length : 0;
  const entries = new Float64Array(width * rows.length);
  rows.forEach((row, index) => entries.set(read(row), width * index));
  return entries;
}

function compactKinds(kinds: CutCells['kinds']): CutCells['kinds'] {
  if (typeof kinds === 'number') return kinds;
  if (kinds.every((kind) => kind === COVERED)) return COVERED;
  return kinds.every((kind) => kind === REGULAR) ? REGULAR : kinds;
}

/** Puts volumes, given in order of cell and piece, into tables. */
export function packVolumes(
  box: Box,
  kinds: CutCells['kinds'],
  volumes: readonly ListedVolume[],
): CutCells {
  const faces = volumes.flatMap((volume) => volume.faces);
  const walls = volumes.flatMap((volume) => volume.walls);
  return {
    box,
    kinds: compactKinds(kinds),
    volumes: {
      count: volumes.length,
      cell: new Int32Array(volumes.map((volume) => volume.cell)),
      piece: new Int32Array(volumes.map((volume) => volume.piece)),
      fraction: new Float64Array(volumes.map((volume) => volume.fraction)),
      centroid: column(volumes, (volume) => volume.centroid),
      firstFace: runningTotals(volumes.map((volume) => volume.faces.length)),
      firstWall: runningTotals(volumes.map((volume) => volume.walls.length)),
    },
    faces: {
      side: new Uint8Array(faces.map((face) => face.side)),
      neighbour: new Int32Array(faces.map((face) => face.neighbour)),
      aperture: new Float64Array(faces.map((face) => face.aperture)),
      centroid: column(faces, (face) => face.centroid),
    },
    walls: {
      surface: new Int32Array(walls.map((wall) => wall.surface)),
      area: new Float64Array(walls.map((wall) => wall.area)),
      areaVector: column(walls, (wall) => wall.areaVector),
      normalTensor: column(walls, (wall) => wall.normalTensor),
      centroid: column(walls, (wall) => wall.centroid),
    },
  };
}
