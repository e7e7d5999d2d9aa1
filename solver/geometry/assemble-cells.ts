import { type Box, cellCount, cellIndex, intersectBoxes } from '../common/box.ts';
import type { CutCells, MomentTables } from './cut-cells.ts';
import { compactKinds } from './pack-volumes.ts';
import { firstVolumeOf } from './volumes.ts';

/** Consecutive rows of one part's table. */
interface Rows {
  readonly part: CutCells;
  readonly from: number;
  readonly to: number;
}

/** The volumes in one line of cells. `start` is the line's first cell in the box. */
interface Line extends Rows {
  readonly start: number;
  /** From a cell's index in the part to that in the box. */
  readonly shift: number;
}

type Column = Uint8Array | Int32Array | Float64Array;

function layKinds(box: Box, part: CutCells, kinds: Uint8Array, lines: Line[]): void {
  const { low, high } = intersectBoxes(box, part.box)!;
  const width = high[0] - low[0];
  for (let k = low[2]; k < high[2]; k++) {
    for (let j = low[1]; j < high[1]; j++) {
      const [start, own] = [cellIndex(box, low[0], j, k), cellIndex(part.box, low[0], j, k)];
      if (typeof part.kinds === 'number') kinds.fill(part.kinds, start, start + width);
      else kinds.set(part.kinds.subarray(own, own + width), start);
      const [from, to] = [firstVolumeOf(part, own), firstVolumeOf(part, own + width)];
      if (to > from) lines.push({ part, from, to, start, shift: start - own });
    }
  }
}

const countOf = (rows: readonly Rows[]): number =>
  rows.reduce((sum, { from, to }) => sum + to - from, 0);

/** Joins stretches of a column, whose table has `lengthOf` rows. */
function joiner(rows: readonly Rows[], lengthOf: (part: CutCells) => number) {
  const filled = rows.find(({ from, to }) => to > from);
  return <Entries extends Column>(
    Type: new (length: number) => Entries,
    read: (part: CutCells) => Entries,
  ): Entries => {
    const width = filled ? read(filled.part).length / lengthOf(filled.part) : 0;
    const entries = new Type(width * countOf(rows));
    let next = 0;
    for (const { part, from, to } of rows) {
      const source = read(part);
      for (let entry = width * from; entry < width * to; entry++) entries[next++] = source[entry];
    }
    return entries;
  };
}

/** The faces or walls of some volumes, and where each volume's start once they are joined. */
function dependents(lines: readonly Line[], key: 'firstFace' | 'firstWall') {
  const first = new Int32Array(countOf(lines) + 1);
  let next = 0;
  const rows = lines.map(({ part, from, to }): Rows => {
    const own = part.volumes[key];
    for (let row = from; row < to; row++, next++) {
      first[next + 1] = first[next] + own[row + 1] - own[row];
    }
    return { part, from: own[from], to: own[to] };
  });
  return { first, join: joiner(rows, ({ volumes }) => volumes[key][volumes.count]) };
}

function cellsOf(lines: readonly Line[]): Int32Array {
  const cells = new Int32Array(countOf(lines));
  let next = 0;
  for (const { part, from, to, shift } of lines) {
    for (let row = from; row < to; row++) cells[next++] = part.volumes.cell[row] + shift;
  }
  return cells;
}

/** The geometry of a box, copied from that of boxes which overlap it and together cover it. */
export function assembleCells(box: Box, parts: readonly CutCells[], degree?: number): CutCells {
  const kinds = new Uint8Array(cellCount(box));
  const lines: Line[] = [];
  for (const part of parts) layKinds(box, part, kinds, lines);
  lines.sort((a, b) => a.start - b.start);
  const ofVolumes = joiner(lines, ({ volumes }) => volumes.count);
  const { first: firstFace, join: ofFaces } = dependents(lines, 'firstFace');
  const { first: firstWall, join: ofWalls } = dependents(lines, 'firstWall');
  const series = (join: typeof ofFaces, key: Exclude<keyof MomentTables, 'degree'>) =>
    join<Float64Array>(Float64Array, ({ moments }) => moments![key]);
  return {
    box,
    kinds: compactKinds(kinds),
    volumes: {
      count: countOf(lines),
      cell: cellsOf(lines),
      piece: ofVolumes(Int32Array, ({ volumes }) => volumes.piece),
      fraction: ofVolumes(Float64Array, ({ volumes }) => volumes.fraction),
      centroid: ofVolumes(Float64Array, ({ volumes }) => volumes.centroid),
      firstFace,
      firstWall,
    },
    faces: {
      side: ofFaces(Uint8Array, ({ faces }) => faces.side),
      neighbour: ofFaces(Int32Array, ({ faces }) => faces.neighbour),
      aperture: ofFaces(Float64Array, ({ faces }) => faces.aperture),
      centroid: ofFaces(Float64Array, ({ faces }) => faces.centroid),
    },
    walls: {
      surface: ofWalls(Int32Array, ({ walls }) => walls.surface),
      area: ofWalls(Float64Array, ({ walls }) => walls.area),
      areaVector: ofWalls(Float64Array, ({ walls }) => walls.areaVector),
      normalTensor: ofWalls(Float64Array, ({ walls }) => walls.normalTensor),
      centroid: ofWalls(Float64Array, ({ walls }) => walls.centroid),
    },
    ...(degree !== undefined && {
      moments: {
        degree,
        volumes: series(ofVolumes, 'volumes'),
        faces: series(ofFaces, 'faces'),
        walls: series(ofWalls, 'walls'),
        wallNormals: series(ofWalls, 'wallNormals'),
      },
    }),
  };
}
