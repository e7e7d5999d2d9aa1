import { deepStrictEqual } from 'node:assert';
import { cellAt, cellCount, cellIndex, containsCell, forEachCell } from '../../common/box.ts';
import { COVERED, CUT, kindAt, OUTSIDE, REGULAR } from '../cut-cells.ts';
import { faceArea } from '../grid.ts';
import { cutCase, nextCell } from './cut-case.ts';

const range = (from, to) => Array.from({ length: to - from }, (_, step) => from + step);
const entries = (column, row, width = 3) => [...column.subarray(width * row, width * row + width)];

/** The control volumes of a box as objects, in a list for each cut cell's index. */
export function volumesByCell({ volumes, faces, walls }) {
  const rows = range(0, volumes.count).map((volume) => ({
    cell: volumes.cell[volume],
    piece: volumes.piece[volume],
    fraction: volumes.fraction[volume],
    centroid: entries(volumes.centroid, volume),
    faces: range(volumes.firstFace[volume], volumes.firstFace[volume + 1]).map((face) => ({
      side: faces.side[face],
      neighbour: faces.neighbour[face],
      aperture: faces.aperture[face],
      centroid: entries(faces.centroid, face),
    })),
    walls: range(volumes.firstWall[volume], volumes.firstWall[volume + 1]).map((wall) => ({
      surface: walls.surface[wall],
      area: walls.area[wall],
      areaVector: entries(walls.areaVector, wall),
      normalTensor: entries(walls.normalTensor, wall, 6),
      centroid: entries(walls.centroid, wall),
    })),
  }));
  return Map.groupBy(rows, ({ cell }) => cell);
}

function* faultsOfVolume(grid, { fraction, centroid, faces, walls }) {
  if (!(fraction > 0 && fraction <= 1)) yield `fraction ${fraction}`;
  for (const point of [centroid, ...[...faces, ...walls].map((bound) => bound.centroid)]) {
    if (!point.every((offset) => Math.abs(offset) <= 0.5)) yield `centroid ${point}`;
  }
  if (!faces.every(({ aperture }) => aperture > 0 && aperture <= 1)) yield 'aperture';
  if (!faces.every(({ side }, at) => at === 0 || side >= faces[at - 1].side))
    yield 'order of sides';
  if (new Set(faces.map(({ side, neighbour }) => 6 * neighbour + side)).size < faces.length)
    yield 'repeated face';
  if (!walls.every(({ area }) => area > 0)) yield 'wall without area';
  for (let axis = 0; axis < 3; axis++) {
    let sum = walls.reduce(
      (total, { areaVector }) => total + areaVector[axis] / faceArea(grid, axis),
      0,
    );
    for (const { side, aperture } of faces)
      if (side >> 1 === axis) sum += (2 * (side & 1) - 1) * aperture;
    if (!(Math.abs(sum) < 1e-13)) yield `closure ${sum}`;
  }
}

function* faultsOfSide(grid, cut, byCell, index, side) {
  const own = (byCell.get(index) ?? []).flatMap(({ piece, faces }) =>
    faces.filter((face) => face.side === side).map((face) => ({ piece, ...face })),
  );
  const cell = nextCell(grid, cellAt(cut.box, index), side);
  if (!containsCell(cut.box, cell)) {
    if (own.some(({ neighbour }) => neighbour !== OUTSIDE)) yield 'a neighbour outside the domain';
    return;
  }
  const next = cellIndex(cut.box, ...cell);
  const [kind, nextKind] = [kindAt(cut, index), kindAt(cut, next)];
  if (nextKind === COVERED && (kind === REGULAR || own.length > 0)) yield 'open to a covered cell';
  if (kind !== CUT || nextKind === COVERED) return;
  if (nextKind === REGULAR) {
    const isWhole = own.length === 1 && own[0].aperture === 1 && own[0].neighbour === 0;
    if (!isWhole || byCell.get(index).length > 1) yield 'a regular neighbour that is not';
    return;
  }
  for (const { piece, neighbour, aperture, centroid } of own) {
    const twin = byCell
      .get(next)
      [neighbour]?.faces.find((face) => face.side === (side ^ 1) && face.neighbour === piece);
    const isSame = (offset, axis) =>
      twin.centroid[axis] === (axis === side >> 1 ? -offset : offset);
    if (twin?.aperture !== aperture || !centroid.every(isSame)) yield 'a face without its twin';
  }
}

/** Every broken promise of `CutCells`, for a box that is the whole domain. */
export function faultsOf(grid, cut) {
  const byCell = volumesByCell(cut);
  return range(0, cellCount(cut.box)).flatMap((index) => {
    const volumes = byCell.get(index) ?? [];
    const faults = [
      ...(volumes.length > 0 === (kindAt(cut, index) === CUT) ? [] : ['kind']),
      ...(volumes.every(({ piece }, at) => piece === at) ? [] : ['numbering']),
      ...volumes.flatMap((volume) => [...faultsOfVolume(grid, volume)]),
      ...range(0, 2 * grid.dimension).flatMap((side) => [
        ...faultsOfSide(grid, cut, byCell, index, side),
      ]),
    ];
    return faults.map((fault) => `${fault} in cell ${cellAt(cut.box, index).join()}`);
  });
}

/** The cells of a smaller box that `cut` or `classify` treat otherwise than in the whole domain. */
export function faultsOfBoxing(cutter, whole, box) {
  const kind = cutter.classify(box);
  const cut = cutter.cut(box);
  const [own, all] = [volumesByCell(cut), volumesByCell(whole)];
  const text = (volumes) => JSON.stringify(volumes?.map((volume) => ({ ...volume, cell: 0 })));
  const faults = [];
  forEachCell(box, (i, j, k, index) => {
    const other = cellIndex(whole.box, i, j, k);
    const isSame =
      kindAt(cut, index) === kindAt(whole, other) && text(own.get(index)) === text(all.get(other));
    if (!isSame) faults.push(`boxing changes cell ${i},${j},${k}`);
    if (kind !== CUT && kind !== kindAt(cut, index))
      faults.push(`misclassified cell ${i},${j},${k}`);
  });
  return faults;
}

/** `cutCase`, which must keep every promise. */
export function validCut(domain, geometry, options) {
  const result = cutCase(domain, geometry, options);
  deepStrictEqual(faultsOf(result.grid, result.cut), []);
  return result;
}
