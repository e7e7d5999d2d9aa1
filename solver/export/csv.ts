import { appendFileSync, writeFileSync } from 'node:fs';
import { type Box, cellCount, cellIndex, forEachCell, intersectBoxes } from '../common/box.ts';
import { csvRow } from '../common/csv.ts';
import { AXIS_NAMES, vectorOf } from '../common/vector.ts';
import { type Grid, pointInCell } from '../geometry/grid.ts';
import { VOLUME_FRACTION } from '../output/cell-fields.ts';
import type { ExportFormat } from './format.ts';
import type { FrameLevel, StoredRun } from './stored-run.ts';

/** 1 for each cell of a box that the finer level covers. */
function coveredCells(box: Box, grid: Grid, finer?: FrameLevel): Uint8Array {
  const isCovered = new Uint8Array(cellCount(box));
  for (const part of finer?.parts ?? []) {
    const [low, high] = [part.box.low, part.box.high].map((corner) =>
      vectorOf((axis) => (corner[axis] * grid.cells[axis]) / finer!.grid.cells[axis]),
    );
    const shared = intersectBoxes(box, { low, high });
    if (shared) forEachCell(shared, (i, j, k) => (isCovered[cellIndex(box, i, j, k)] = 1));
  }
  return isCovered;
}

/** The rows of each box in turn. */
function* rowsOf(time: number, levels: readonly FrameLevel[], names: readonly string[]) {
  for (const [level, { grid, parts }] of levels.entries()) {
    const sizes = grid.spacing.slice(0, grid.dimension);
    for (const { box, fields } of parts) {
      const isCovered = coveredCells(box, grid, levels.at(level + 1));
      const rows: string[] = [];
      forEachCell(box, (i, j, k, cell) => {
        if (isCovered[cell] || fields[VOLUME_FRACTION][cell] === 0) return;
        const centre = pointInCell(grid, [i, j, k]).slice(0, grid.dimension);
        const values = names.map((name) => fields[name][cell]);
        rows.push(csvRow([time, level, ...centre, ...sizes, ...values]));
      });
      yield rows.join('');
    }
  }
}

function writeCsv({ grid, fields, frames }: StoredRun, path: string): void {
  const axes = AXIS_NAMES.slice(0, grid.dimension);
  const names = [VOLUME_FRACTION, ...fields.map(({ name }) => name)];
  const sizes = axes.map((axis) => `d${axis}`);
  writeFileSync(path, csvRow(['time', 'level', ...axes, ...sizes, ...names]));
  for (const frame of frames) {
    for (const rows of rowsOf(frame.time, frame.read(), names)) appendFileSync(path, rows);
  }
}

export const csvFormat: ExportFormat = {
  label: 'CSV',
  summary: 'One table, with a row for each frame and each fluid cell that no finer level covers.',
  extension: '.csv',
  write: writeCsv,
};
