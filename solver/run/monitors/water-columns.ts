// The monitors that look down through the water. The last axis is up.
import { caseError, type KeyPath } from '../../case/source.ts';
import { AXIS_NAMES, formatPoint, type Vector, vectorOf } from '../../common/vector.ts';
import { type Grid, pointInCell } from '../../geometry/grid.ts';
import { cellFieldsOf } from '../../output/cell-fields.ts';
import { columnsOf } from '../../output/columns.ts';
import { sumAll } from '../../parallel/communicator.ts';
import type { Setting } from '../setting.ts';
import { canBeInFluid, fieldReader, type Gauge, type Line, type MonitorOf } from './gauges.ts';
import { outputFields } from './gauges.ts';

const MOST_DEPTHS = 100;
const FEWEST_DEPTHS = 8;
/** The bed is sought at this many heights in each cell. */
const SOUNDINGS = 32;

/** The middles of equal stretches from one value to another. */
export const middlesOf = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, part) => from + ((part + 0.5) * (to - from)) / count);

export const finestCells = ({ setup: { domain, refinement } }: Setting, axis: number): number =>
  refinement.ratios.reduce((cells, ratio) => cells * ratio, domain.cells[axis]);

/** Evenly spaced points from the bed to the surface. A dry place has none. */
function pointsAbove(setting: Setting, place: Vector): Vector[] {
  const { min, max, dimension } = setting.setup.domain;
  const up = dimension - 1;
  const pointAt = (height: number): Vector =>
    vectorOf((axis) => (axis === up ? height : place[axis]));
  const count = SOUNDINGS * Math.min(MOST_DEPTHS, finestCells(setting, up));
  const soundings = middlesOf(min[up], max[up], count);
  const isWet = (height: number): boolean => canBeInFluid(setting, pointAt(height));
  const [lowest, highest] = [soundings.findIndex(isWet), soundings.findLastIndex(isWet) + 1];
  if (lowest < 0) return [];
  const [bed, surface] = [lowest, highest].map(
    (index) => min[up] + (index * (max[up] - min[up])) / count,
  );
  const depths = Math.max(FEWEST_DEPTHS, Math.ceil((highest - lowest) / SOUNDINGS));
  return middlesOf(bed, surface, depths).map(pointAt);
}

/** Each field's mean over the depth at each step, and its profile at each frame. */
export function mooringOf(
  setting: Setting,
  { name, at }: MonitorOf<'mooring'>,
  path: KeyPath,
): { gauge: Gauge; line: Line } {
  const { source, domain } = setting.setup;
  const up = domain.dimension - 1;
  const points = pointsAbove(setting, at);
  if (points.length === 0)
    throw caseError(source, [...path, 'at'], `there is no fluid over ${formatPoint(at, up)}`);
  const read = fieldReader(setting, points);
  const quantities = outputFields(setting);
  const means = (): number[] => {
    const rows = read().filter((row) => row !== undefined);
    return quantities.map(
      (_, field) => rows.reduce((sum, row) => sum + row[field], 0) / rows.length,
    );
  };
  const profile = (): number[][] =>
    read().flatMap((values, row) => (values ? [[points[row][up], ...values]] : []));
  return {
    gauge: { name, quantities, read: means },
    line: { name, columns: [AXIS_NAMES[up], ...quantities], read: profile },
  };
}

function centreOfColumn(grid: Grid, column: number): number[] {
  const cell: Vector = [column % grid.cells[0], Math.floor(column / grid.cells[0]), 0];
  return pointInCell(grid, cell).slice(0, grid.dimension - 1);
}

/** At each frame, the depth and the mean of each field in each wet column of the base grid. */
export function depthAverageOf(setting: Setting, { name }: MonitorOf<'depth-average'>): Line {
  const names = outputFields(setting);
  const level = AXIS_NAMES.slice(0, setting.setup.domain.dimension - 1);
  const read = (time: number): number[][] => {
    const { levels, fields } = setting.solution.view(names);
    const { layout, communicator } = levels[0].space;
    const parts = [...layout.blocks.values()].map((block) =>
      cellFieldsOf(levels[0], block, { fields, time }),
    );
    const own = columnsOf(layout.grid, parts, names);
    const depths = sumAll(communicator, own.depths);
    const totals = own.means.map((means) =>
      sumAll(
        communicator,
        means.map((mean, column) => (own.depths[column] > 0 ? mean * own.depths[column] : 0)),
      ),
    );
    return [...depths.keys()]
      .filter((column) => depths[column] > 0)
      .map((column) => [
        ...centreOfColumn(layout.grid, column),
        depths[column],
        ...totals.map((total) => total[column] / depths[column]),
      ]);
  };
  return { name, columns: [...level, 'depth', ...names], read };
}
