import { type Box, cellAt, cellCount, cellIndex, forEachCell } from '../../common/box.ts';
import { containsCell, intersectBoxes } from '../../common/box.ts';
import type { Vector } from '../../common/vector.ts';
import { labelAt } from '../../geometry/coarsen/labels.ts';
import { type CutCells, kindAt, REGULAR } from '../../geometry/cut-cells.ts';
import { coarsenCell } from '../../geometry/grid-boxes.ts';
import { BoxIndex } from '../../mesh/box-index.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { findRegions } from '../../mesh/regions.ts';
import { MARKS, type Plane } from '../../messages/view.ts';
import { VOLUME_FRACTION } from '../../output/cell-fields.ts';
import { cellsIn } from '../../output/snapshot.ts';
import { SOLO } from '../../parallel/communicator.ts';
import type { DrawnCase } from '../drawn-case.ts';
import type { LevelView, Slice } from '../scene.ts';
import { portionAt, Slicer, storedField } from '../slices/slicer.ts';

interface CutLevel extends LevelView {
  readonly cuts: readonly CutCells[];
}

type CellTest = (level: number, cell: Vector) => boolean;

function fieldsOn(box: Box, cut: CutCells, isSealed?: (cell: Vector) => boolean) {
  const fractions = new Float32Array(cellCount(box));
  const marks = new Float32Array(fractions.length);
  forEachCell(box, (i, j, k, index) => {
    if (kindAt(cut, cellIndex(cut.box, i, j, k)) === REGULAR) fractions[index] = 1;
    if (isSealed?.([i, j, k])) marks[index] = MARKS.sealed;
  });
  const { volumes } = cut;
  for (let row = 0; row < volumes.count; row++) {
    const cell = cellAt(cut.box, volumes.cell[row]);
    if (!containsCell(box, cell)) continue;
    fractions[cellIndex(box, ...cell)] += volumes.fraction[row];
    if (volumes.piece[row] > 0) marks[cellIndex(box, ...cell)] = MARKS.split;
  }
  return { [VOLUME_FRACTION]: fractions, marks };
}

/** Volume fractions on a plane, with split cells and sealed regions marked. */
export function sliceOfCuts(
  drawn: DrawnCase,
  cutLevels: readonly CutLevel[],
  plane: Plane,
  { isRough, isSealed }: { isRough?: boolean; isSealed?: CellTest },
): Slice {
  const levels = cutLevels.map(({ cells, boxes, cuts }, level) => {
    const window = cellsIn({ ...portionAt(plane), margin: 0 }, cells);
    const parts = cuts.flatMap((cut) => {
      const box = intersectBoxes(cut.box, window);
      const sealed = isSealed && ((cell: Vector) => isSealed(level, cell));
      return box ? [{ box, fields: fieldsOn(box, cut, sealed) }] : [];
    });
    return { cells, boxes, window, parts };
  });
  const snapshot = { time: 0, levels };
  const slicer = new Slicer(drawn, snapshot, plane, isRough);
  return {
    ...slicer.cells(storedField(snapshot, VOLUME_FRACTION)),
    marks: slicer.cells(storedField(snapshot, 'marks')).values,
  };
}

/** Tells whether a cell's first volume lies outside the largest region. */
function sealedTest({ levels }: Mesh): CellTest {
  const { labels, regionOfPart } = findRegions(levels[0], SOLO);
  const indices = levels.map(({ boxes }) => new BoxIndex(boxes));
  const isSealed = (level: number, cell: Vector, piece = 0): boolean => {
    const box = indices[level].holding(cell);
    if (box === undefined) return false;
    const parts = (level === 0 ? labels : levels[level].parents).get(box);
    const part = parts ? labelAt(parts, cellIndex(parts.box, ...cell), piece) : 0;
    return level === 0
      ? regionOfPart[box][part] > 0
      : isSealed(level - 1, coarsenCell(cell, levels[level].ratio), part);
  };
  return isSealed;
}

const sealedTests = new WeakMap<Mesh, CellTest>();

/** The mesh on a plane, with the finest level at each place. */
export function meshSlice(drawn: DrawnCase, plane: Plane): Slice {
  const { mesh } = drawn;
  if (mesh.report.regions.length > 1 && !sealedTests.has(mesh))
    sealedTests.set(mesh, sealedTest(mesh));
  const levels = mesh.levels.map(({ grid, boxes, cuts }) => ({
    cells: grid.cells,
    boxes,
    cuts: [...cuts.values()],
  }));
  return sliceOfCuts(drawn, levels, plane, { isSealed: sealedTests.get(mesh) });
}
