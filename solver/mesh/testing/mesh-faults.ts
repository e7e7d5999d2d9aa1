import {
  boxSize,
  cellCount,
  cellIndex,
  forEachCell,
  growBox,
  intersectBoxes,
} from '../../common/box.ts';
import { labelAt } from '../../geometry/coarsen/labels.ts';
import { disagreements, nameOfVolume, totalsBy } from '../../geometry/coarsen/testing/agreement.ts';
import { COVERED, CUT, kindAt } from '../../geometry/cut-cells.ts';
import { coarsenBox, coarsenCell, domainBox, wrapBox } from '../../geometry/grid-boxes.ts';
import { faultsOf } from '../../geometry/testing/faults.ts';
import { packVolumes } from '../../geometry/pack-volumes.ts';
import { hasFluid, volumesIn } from '../../geometry/volumes.ts';
import { BoxIndex } from '../box-index.ts';
import { NESTING } from '../hierarchy.ts';
import { LARGEST_SIDE } from '../layout.ts';

/** A level's boxes as one, over the whole domain. */
function joined({ grid, cuts }) {
  const box = domainBox(grid);
  const kinds = new Uint8Array(cellCount(box));
  const volumes = [];
  for (const cut of cuts.values()) {
    forEachCell(cut.box, (i, j, k, index) => {
      const cell = cellIndex(box, i, j, k);
      kinds[cell] = kindAt(cut, index);
      if (kinds[cell] !== CUT) return;
      volumes.push(
        ...volumesIn(cut, index, grid.dimension).map((volume, piece) => ({
          ...volume,
          cell,
          piece,
        })),
      );
    });
  }
  return packVolumes(
    box,
    kinds,
    volumes.sort((a, b) => a.cell - b.cell),
  );
}

function* faultsOfBoxes({ grid, ratio, boxes, cuts }) {
  for (const [index, box] of boxes.entries()) {
    if (Math.max(...boxSize(box)) > LARGEST_SIDE[grid.dimension]) yield 'a box is too large';
    if (!hasFluid(cuts.get(index))) yield 'a box has no fluid';
    if (boxes.slice(0, index).some((other) => intersectBoxes(box, other))) yield 'boxes overlap';
    if ([box.low, box.high].some((corner) => corner.some((at, axis) => at % ratio[axis] > 0))) {
      yield 'a box ends within a coarser cell';
    }
  }
}

function faultsOfSums(coarse, fine) {
  const index = new BoxIndex(fine.boxes);
  const nameOfParent = (cell, piece) => {
    const parents = fine.parents.get(index.holding(cell));
    const parent = labelAt(parents, cellIndex(parents.box, ...cell), piece);
    return nameOfVolume(coarsenCell(cell, fine.ratio), parent);
  };
  return disagreements(
    totalsBy(nameOfParent, fine.grid, fine.cuts.values(), coarse.grid),
    totalsBy(nameOfVolume, coarse.grid, coarse.cuts.values(), coarse.grid),
  );
}

/** The cells near the finer level that have fluid in `full`, but are not on the coarser level. */
function faultsOfNesting(coarse, fine, full) {
  const index = new BoxIndex(coarse.boxes);
  const faults = [];
  for (const box of fine.boxes) {
    const around = growBox(coarsenBox(box, fine.ratio), NESTING, coarse.grid.dimension);
    for (const part of wrapBox(coarse.grid, around)) {
      forEachCell(part.box, (i, j, k) => {
        if (index.holding([i, j, k]) !== undefined) return;
        if (kindAt(full, cellIndex(full.box, i, j, k)) !== COVERED)
          faults.push(`${i},${j},${k} is not nested`);
      });
    }
  }
  return faults;
}

/**
 * Every broken promise of a mesh on one rank. Nesting is checked against `everywhere`, the same
 * case refined throughout.
 */
export function faultsOfMesh({ levels, report }, everywhere) {
  const finer = levels.slice(1);
  return [
    ...levels.flatMap((level) => [...faultsOfBoxes(level)]),
    ...faultsOf(levels[0].grid, joined(levels[0])),
    ...finer.flatMap((fine, below) => faultsOfSums(levels[below], fine)),
    ...(everywhere ? finer : []).flatMap((fine, below) =>
      faultsOfNesting(levels[below], fine, joined(everywhere.levels[below])),
    ),
    ...(report.closureError < 1e-13 ? [] : [`closure ${report.closureError}`]),
  ];
}
