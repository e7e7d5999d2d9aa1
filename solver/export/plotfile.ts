import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Box, boxOfSize, cellCount, cellIndex } from '../common/box.ts';
import { forEachCell, intersectBoxes } from '../common/box.ts';
import { rangeOf } from '../common/range.ts';
import { type Vector, vectorOf } from '../common/vector.ts';
import type { Grid } from '../geometry/grid.ts';
import { type CellFields, VOLUME_FRACTION } from '../output/cell-fields.ts';
import { frameNumber } from '../output/files.ts';
import { bytesOf } from '../parallel/communicator.ts';
import type { ExportFormat } from './format.ts';
import type { FrameLevel, StoredFrame, StoredRun } from './stored-run.ts';

/** The bit fields and the byte order of a little-endian IEEE double. */
const DOUBLES = '((8, (64 11 52 0 1 12 0 1023)),(8, (8 7 6 5 4 3 2 1)))';
const DATA_FILE = 'Cell_D_00000';
const TILE = 64;

/** A level as it is written. */
interface PlotLevel extends FrameLevel {
  readonly boxes: readonly Box[];
}

const lines = (entries: readonly (string | number)[]): string => `${entries.join('\n')}\n`;

/** In AMReX's order. In its axisymmetric coordinates the radius comes first. */
const axesOf = ({ axisymmetric, dimension }: Grid): number[] =>
  axisymmetric ? [1, 0] : [0, 1, 2].slice(0, dimension);

function boxText(grid: Grid, { low, high }: Box): string {
  const corner = (entry: (axis: number) => number): string => `(${axesOf(grid).map(entry).join()})`;
  return `(${corner((axis) => low[axis])} ${corner((axis) => high[axis] - 1)} ${corner(() => 0)})`;
}

/** Readers take the coarsest level to cover the domain, also where there is no fluid. */
function tilesOf(cells: Vector): Box[] {
  const tiles: Box[] = [];
  forEachCell(boxOfSize(vectorOf((axis) => Math.ceil(cells[axis] / TILE))), (...tile) => {
    const corner = (end: number): Vector =>
      vectorOf((axis) => Math.min(cells[axis], TILE * (tile[axis] + end)));
    tiles.push({ low: corner(0), high: corner(1) });
  });
  return tiles;
}

function valuesIn(grid: Grid, box: Box, parts: readonly CellFields[], name: string): Float64Array {
  const values = new Float64Array(cellCount(box));
  const [low, high] = [box.low, box.high].map(([x, y, z]): Vector => [y, x, z]);
  const turned = { low, high };
  for (const part of parts) {
    const shared = intersectBoxes(box, part.box);
    if (!shared) continue;
    const field = part.fields[name];
    forEachCell(shared, (i, j, k) => {
      const cell = grid.axisymmetric ? cellIndex(turned, j, i, k) : cellIndex(box, i, j, k);
      values[cell] = field[cellIndex(part.box, i, j, k)];
    });
  }
  return values;
}

/** A `MultiFab`: the boxes' values, and a header with their places and their ranges. */
function writeLevel(folder: string, { grid, boxes, parts }: PlotLevel, names: string[]): void {
  mkdirSync(folder, { recursive: true });
  let length = 0;
  const written = boxes.map((box) => {
    const near = parts.filter((part) => intersectBoxes(box, part.box));
    const arrays = names.map((name) => valuesIn(grid, box, near, name));
    const head = Buffer.from(`FAB ${DOUBLES}${boxText(grid, box)} ${names.length}\n`);
    const bytes = Buffer.concat([head, ...arrays.map(bytesOf)]);
    appendFileSync(join(folder, DATA_FILE), bytes);
    length += bytes.length;
    return { offset: length - bytes.length, ranges: arrays.map((array) => rangeOf(array)) };
  });
  const extremes = (end: 'min' | 'max'): string[] => [
    `\n${boxes.length},${names.length}`,
    ...written.map(({ ranges }) => ranges.map((range) => `${range[end]},`).join('')),
  ];
  const [version, layout, ghostCells] = [1, 1, 0];
  const header = [
    version,
    layout,
    names.length,
    ghostCells,
    `(${boxes.length} 0`,
    ...boxes.map((box) => boxText(grid, box)),
    ')',
    boxes.length,
    ...written.map(({ offset }) => `FabOnDisk: ${DATA_FILE} ${offset}`),
    ...extremes('min'),
    ...extremes('max'),
  ];
  writeFileSync(join(folder, 'Cell_H'), lines(header));
}

function headerOf(levels: readonly PlotLevel[], names: string[], frame: StoredFrame): string {
  const grids = levels.map(({ grid }) => grid);
  const [base] = grids;
  const axes = axesOf(base);
  const edge = ({ origin, spacing }: Grid, corner: Vector, axis: number): number =>
    origin[axis] + corner[axis] * spacing[axis];
  const extentsOf = (grid: Grid, { low, high }: Box): string[] =>
    axes.map((axis) => `${edge(grid, low, axis)} ${edge(grid, high, axis)}`);
  const ratios = grids.slice(1).map(({ cells }, coarser) => cells[0] / grids[coarser].cells[0]);
  const boundaryWidth = 0;
  return lines([
    'HyperCLaw-V1.1',
    names.length,
    ...names,
    base.dimension,
    frame.time,
    levels.length - 1,
    axes.map((axis) => base.origin[axis]).join(' '),
    axes.map((axis) => edge(base, base.cells, axis)).join(' '),
    ratios.join(' '),
    grids.map((grid) => boxText(grid, boxOfSize(grid.cells))).join(' '),
    grids.map(() => frame.number).join(' '),
    ...grids.map(({ spacing }) => axes.map((axis) => spacing[axis]).join(' ')),
    Number(base.axisymmetric),
    boundaryWidth,
    ...levels.flatMap(({ grid, boxes }, level) => [
      `${level} ${boxes.length} ${frame.time}`,
      frame.number,
      ...boxes.flatMap((box) => extentsOf(grid, box)),
      `Level_${level}/Cell`,
    ]),
  ]);
}

function writePlotfile(folder: string, frame: StoredFrame, names: string[]): void {
  const levels = frame.read().map((level, index) => ({
    ...level,
    boxes: index === 0 ? tilesOf(level.grid.cells) : level.parts.map(({ box }) => box),
  }));
  levels.forEach((level, index) => writeLevel(join(folder, `Level_${index}`), level, names));
  writeFileSync(join(folder, 'Header'), headerOf(levels, names, frame));
}

function writePlotfiles({ fields, frames }: StoredRun, path: string): void {
  const names = [...fields.map(({ name }) => name), VOLUME_FRACTION];
  const nameOf = ({ number }: StoredFrame): string => `plt${frameNumber(number)}`;
  for (const frame of frames) writePlotfile(join(path, nameOf(frame)), frame, names);
  writeFileSync(join(path, 'frames.visit'), lines(frames.map((each) => `${nameOf(each)}/Header`)));
}

export const plotfileFormat: ExportFormat = {
  label: 'AMReX plotfiles',
  summary: 'A folder with a plotfile for each frame, with all its levels, for yt and VisIt.',
  extension: '',
  write: writePlotfiles,
};
