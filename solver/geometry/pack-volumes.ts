import type { Box } from '../common/box.ts';
import { COVERED, CUT, type CutCells, REGULAR } from './cut-cells.ts';
import type { ControlVolume, Part } from './volumes.ts';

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
  for (let index = 0; index < rows.length; index++) {
    const own = read(rows[index]);
    for (let at = 0; at < own.length; at++) entries[width * index + at] = own[at];
  }
  return entries;
}

const ownSeries = ({ moments }: Part): number[] => moments?.[0] ?? [];

export function compactKinds(kinds: CutCells['kinds']): CutCells['kinds'] {
  if (typeof kinds === 'number') return kinds;
  if (kinds.includes(CUT)) return kinds;
  if (!kinds.includes(REGULAR)) return COVERED;
  return kinds.includes(COVERED) ? kinds : REGULAR;
}

/** Puts volumes, given in order of cell and piece, into tables, with moments up to `degree`. */
export function packVolumes(
  box: Box,
  kinds: CutCells['kinds'],
  volumes: readonly ListedVolume[],
  degree?: number,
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
    ...(degree !== undefined && {
      moments: {
        degree,
        volumes: column(volumes, ownSeries),
        faces: column(faces, ownSeries),
        walls: column(walls, ownSeries),
        wallNormals: column(walls, ({ moments = [] }) => moments.slice(1).flat()),
      },
    }),
  };
}
