import { cellIndex, forEachCell } from '../../../common/box.ts';
import { cellVolume, faceArea, pointInCell } from '../../grid.ts';
import { coarsenCell, domainBox, neighbourCell } from '../../grid-boxes.ts';
import { faultsOf } from '../../testing/faults.ts';
import { volumesIn } from '../../volumes.ts';
import { Coarsened } from '../coarsened.ts';

/**
 * The measures and first moments of some boxes' volumes, faces and walls, summed by the coarse
 * volume that `nameOf(cell, piece)` names. Lengths are in coarse cells.
 */
export function totalsBy(nameOf, grid, cuts, coarseGrid) {
  const totals = new Map();
  const add = (key, values) =>
    totals.set(
      key,
      values.map((value, at) => value + (totals.get(key)?.[at] ?? 0)),
    );
  const addMoments = (key, size, cell, centroid) => {
    const point = pointInCell(grid, cell, centroid);
    const inCells = point.map((at, axis) => (at - grid.origin[axis]) / coarseGrid.spacing[axis]);
    add(key, [size, ...inCells.map((at) => size * at)]);
  };
  const wallUnit = faceArea(coarseGrid, 0);
  const addVolume = (cell, { fraction, centroid, faces, walls }, piece) => {
    const name = nameOf(cell, piece);
    addMoments(name, (fraction * cellVolume(grid)) / cellVolume(coarseGrid), cell, centroid);
    for (const wall of walls) {
      const key = `${name} wall ${wall.surface}`;
      addMoments(key, wall.area / wallUnit, cell, wall.centroid);
      add(
        `${key} normal`,
        [...wall.areaVector, ...wall.normalTensor].map((entry) => entry / wallUnit),
      );
    }
    for (const { side, aperture, centroid: middle } of faces) {
      const axis = side >> 1;
      const ratio = Math.round(coarseGrid.spacing[axis] / grid.spacing[axis]);
      const isInner =
        (cell[axis] + (side & 1)) % ratio > 0 && cell[axis] + (side & 1) < grid.cells[axis];
      const share = faceArea(grid, axis) / faceArea(coarseGrid, axis);
      if (!isInner) addMoments(`${name} side ${side}`, aperture * share, cell, middle);
    }
  };
  for (const cut of cuts) {
    forEachCell(cut.box, (i, j, k, index) => {
      volumesIn(cut, index, grid.dimension).forEach((volume, piece) =>
        addVolume([i, j, k], volume, piece),
      );
    });
  }
  return totals;
}

export const nameOfVolume = (cell, piece) => `${cell.join()} piece ${piece}`;

/** The entries of `expected` that `actual` lacks, or misses by more than round-off. */
export function disagreements(expected, actual) {
  const isNear = (a, b) => Math.abs(a - b) <= 1e-12 * Math.max(1, Math.abs(a));
  return [...expected]
    .filter(([key, values]) => !values.every((value, at) => isNear(value, actual.get(key)?.[at])))
    .map(([key, values]) => `${key}: ${values.join()} against ${actual.get(key)?.join()}`);
}

/** Whether each fine face leads where the coarse graph says: within a volume, or through a face. */
function faultsOfGraph(source, fine, coarsened, coarse, ratio) {
  const { grid } = source;
  const faults = [];
  forEachCell(fine.box, (i, j, k, index) => {
    const cell = coarsenCell([i, j, k], ratio);
    const parents = volumesIn(coarse, cellIndex(coarse.box, ...cell), grid.dimension);
    volumesIn(fine, index, grid.dimension).forEach(({ faces }, piece) => {
      const parent = coarsened.parentPiece([i, j, k], piece);
      for (const { side, neighbour } of faces) {
        const next = neighbourCell(grid, [i, j, k], side);
        if (!next) continue;
        const beyond = coarsened.parentPiece(next, neighbour);
        const isWithin = String(coarsenCell(next, ratio)) === String(cell) && beyond === parent;
        const isListed = parents[parent].faces.some(
          (face) => face.side === side && face.neighbour === beyond,
        );
        if (!isWithin && !isListed) faults.push(`side ${side} of fine cell ${i},${j},${k} is lost`);
      }
    });
  });
  return faults;
}

/** Every way in which the coarsening of `fine`, a source's whole domain, is invalid or disagrees. */
export function faultsOfCoarsening(source, fine, ratio) {
  const coarsened = new Coarsened(source, ratio);
  const { grid } = coarsened;
  const coarse = coarsened.cut(domainBox(grid));
  const nameOfParent = (cell, piece) =>
    nameOfVolume(coarsenCell(cell, ratio), coarsened.parentPiece(cell, piece));
  const summed = totalsBy(nameOfParent, source.grid, [fine], grid);
  const own = totalsBy(nameOfVolume, grid, [coarse], grid);
  return [
    ...faultsOf(grid, coarse),
    ...disagreements(summed, own),
    ...disagreements(own, summed),
    ...faultsOfGraph(source, fine, coarsened, coarse, ratio),
  ];
}
