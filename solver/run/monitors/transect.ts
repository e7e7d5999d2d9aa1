import type { Domain } from '../../case/schema/domain.ts';
import { caseError, type KeyPath } from '../../case/source.ts';
import {
  add,
  AXIS_NAMES,
  dot,
  length,
  scale,
  subtract,
  type Vector,
  vectorOf,
} from '../../common/vector.ts';
import {
  binary,
  constant,
  type Expression,
  plus,
  times,
  variable,
} from '../../expression/syntax.ts';
import { baseGrid } from '../../geometry/grid.ts';
import type { Setting } from '../setting.ts';
import {
  canBeInFluid,
  fieldReader,
  type Gauge,
  type Line,
  type MonitorOf,
  outputFields,
} from './gauges.ts';
import { finestCells, middlesOf } from './water-columns.ts';

const MOST_STATIONS = 200;
const MOST_HEIGHTS = 50;

/** A straight line on the map, with the unit vectors along it and to its right. */
interface Course {
  readonly from: Vector;
  readonly span: number;
  readonly along: Vector;
  readonly right: Vector;
}

/** How far a point of the map lies from `from` in a direction, and `more`. */
function distanceAlong(direction: Vector, from: Vector, more = 0): Expression {
  const parts = [0, 1].map((axis) =>
    times(constant(direction[axis]), binary('-', variable(AXIS_NAMES[axis]), constant(from[axis]))),
  );
  return parts.reduce(plus, constant(more));
}

/** It rises from 0 to 1 over a cell's width, as a point passes `from` in a direction. */
function stepAt(direction: Vector, from: Vector, spacing: Vector): Expression {
  const width = Math.abs(direction[0]) * spacing[0] + Math.abs(direction[1]) * spacing[1];
  const share = distanceAlong(scale(direction, 1 / width), from, 0.5);
  return binary('max', constant(0), binary('min', constant(1), share));
}

/**
 * With H a step across the section, the flow through it is the integral of u · grad H. Differences of
 * H over whole cells make that exact for a uniform current, however the section lies to the grid.
 */
function crossingRate({ from, span, along, right }: Course, domain: Domain): Expression {
  const { spacing } = baseGrid(domain);
  const across = ['u', 'v'].map((name, axis) => {
    const half: Vector = axis === 0 ? [spacing[0] / 2, 0, 0] : [0, spacing[1] / 2, 0];
    const [ahead, behind] = [subtract, add].map((by) => stepAt(right, by(from, half), spacing));
    return times(variable(name), times(constant(1 / spacing[axis]), binary('-', ahead, behind)));
  });
  const isWithin = (end: Vector): boolean =>
    [0, 1].every((axis) => end[axis] > domain.min[axis] && end[axis] < domain.max[axis]);
  // An end on a side of the domain cuts nothing off.
  const ends = [from, add(from, scale(along, span))].flatMap((end, isLast) =>
    isWithin(end) ? [stepAt(scale(along, isLast ? -1 : 1), end, spacing)] : [],
  );
  return ends.reduce(times, across.reduce(plus));
}

/** A section along a side would have half of its step outside, so it moves to the cells beside it. */
function clearOfSides(course: Course, domain: Domain): Course {
  const { spacing } = baseGrid(domain);
  const from = vectorOf((axis) => {
    const [place, half] = [course.from[axis], spacing[axis] / 2];
    if (axis === 2 || Math.abs(course.span * course.along[axis]) > half) return place;
    const clear = Math.max(domain.min[axis] + half, Math.min(domain.max[axis] - half, place));
    return Math.abs(clear - place) < 2 * half ? clear : place;
  });
  return { ...course, from };
}

function transportOf(setting: Setting, name: string, course: Course): Gauge {
  const { domain, physics } = setting.setup;
  const rate = crossingRate(clearOfSides(course, domain), domain);
  const scalars = physics?.model === 'incompressible' ? Object.keys(physics.scalars) : [];
  const rates = [rate, ...['density', ...scalars].map((field) => times(rate, variable(field)))];
  return {
    name,
    quantities: ['transport', 'mass', ...scalars.map((scalar) => `${scalar}Flux`)],
    read: (time) => rates.map((each) => setting.solution.measure(each, time).integral),
  };
}

/** About one for each cell of an upright sheet. In 2D the sheet is the line itself. */
function pointsOn(setting: Setting, { from, span, along }: Course): Vector[] {
  const { min, max, dimension } = setting.setup.domain;
  const crossings = [0, 1].map(
    (axis) => (Math.abs(span * along[axis]) * finestCells(setting, axis)) / (max[axis] - min[axis]),
  );
  const stations = Math.min(MOST_STATIONS, Math.max(2, Math.round(Math.max(...crossings))));
  const layers = Math.min(MOST_HEIGHTS, finestCells(setting, 2));
  const heights = dimension === 3 ? middlesOf(min[2], max[2], layers) : [0];
  return middlesOf(0, span, stations).flatMap((distance) =>
    heights.map((height) => add(add(from, scale(along, distance)), [0, 0, height])),
  );
}

/** The transport through an upright section at each step, and the fields on it at each frame. */
export function transectOf(
  setting: Setting,
  { name, from, to }: MonitorOf<'transect'>,
  path: KeyPath,
): { gauge: Gauge; line: Line } {
  const { source, domain } = setting.setup;
  const fields = outputFields(setting);
  const span = length(subtract(to, from));
  if (!fields.includes('u')) throw caseError(source, [...path, 'type'], 'this model has no flow');
  if (span === 0) throw caseError(source, [...path, 'to'], 'must differ from "from"');
  const along = scale(subtract(to, from), 1 / span);
  const course: Course = { from, span, along, right: [along[1], -along[0], 0] };
  const points = pointsOn(setting, course);
  if (!points.some((point) => canBeInFluid(setting, point)))
    throw caseError(source, path, 'no point of this transect is in the fluid');
  const axes = domain.dimension === 3 ? [2, 0, 1] : [0, 1];
  const read = fieldReader(setting, points);
  const rowOf = (point: Vector, values: readonly number[]): number[] => [
    dot(along, subtract(point, from)),
    ...axes.map((axis) => point[axis]),
    ...values,
    dot(course.right, [values[fields.indexOf('u')], values[fields.indexOf('v')], 0]),
  ];
  const line = {
    name,
    columns: ['distance', ...axes.map((axis) => AXIS_NAMES[axis]), ...fields, 'across'],
    read: () => read().flatMap((values, row) => (values ? [rowOf(points[row], values)] : [])),
  };
  return { gauge: transportOf(setting, name, course), line };
}
