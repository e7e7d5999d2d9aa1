import type { Case } from '../case/schema/case.ts';
import type { Monitor } from '../case/schema/monitors.ts';
import { caseError, type KeyPath } from '../case/source.ts';
import {
  add,
  AXIS_NAMES,
  formatPoint,
  length,
  scale,
  subtract,
  type Vector,
} from '../common/vector.ts';
import { substitute } from '../expression/syntax.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { BoundaryNames } from '../models/boundary-names.ts';
import type { Model } from '../models/model.ts';
import { type Located, Probes } from '../operators/probes.ts';
import type { Measure } from '../operators/statistics.ts';

export interface MonitorContext {
  readonly setup: Case;
  readonly mesh: Mesh;
  readonly model: Model;
  readonly measure: Measure;
}

/** A monitor that gives some numbers at each step. Reading it is collective. */
export interface Gauge {
  readonly name: string;
  readonly quantities: readonly string[];
  read(time: number): readonly number[];
}

/** A monitor that gives a table at each frame. Reading it is collective. */
export interface Line {
  readonly name: string;
  readonly columns: readonly string[];
  /** A row for each point that is in the fluid. */
  read(): number[][];
}

type MonitorOf<Type> = Extract<Monitor, { type: Type }>;

function locate({ mesh, model }: MonitorContext, point: Vector): Located | undefined {
  const found = mesh.locate(point);
  return found && { point, key: model.space.directory.keyOf(found.cell, found.piece) };
}

function fieldReader(
  { model, setup }: MonitorContext,
  points: readonly Located[],
): () => number[][] {
  const probes = new Probes(model.space, points, setup.numerics.limiter !== 'none');
  return () => probes.read(model.state, Object.values(model.fields));
}

function probeGauge(
  context: MonitorContext,
  { name, at }: MonitorOf<'probe'>,
  path: KeyPath,
): Gauge {
  const { source, domain } = context.setup;
  const located = locate(context, at);
  if (!located) {
    throw caseError(
      source,
      [...path, 'at'],
      `${formatPoint(at, domain.dimension)} is not in the fluid`,
    );
  }
  const read = fieldReader(context, [located]);
  return { name, quantities: Object.keys(context.model.fields), read: () => read()[0] };
}

function gaugeOf(
  context: MonitorContext,
  monitor: Exclude<Monitor, MonitorOf<'line'>>,
  path: KeyPath,
): Gauge {
  const { setup, mesh, model, measure } = context;
  const { name } = monitor;
  if (monitor.type === 'probe') return probeGauge(context, monitor, path);
  if ('of' in monitor) {
    const expression = substitute(monitor.of, model.fields);
    return {
      name,
      quantities: ['value'],
      read: (time) => [measure(expression, time, model.state)[monitor.type]],
    };
  }
  const boundaries = new BoundaryNames(setup, mesh).numbersOf(monitor.on, [...path, 'on']);
  return monitor.type === 'flux'
    ? { name, quantities: ['mass'], read: () => [model.loadOn(boundaries).mass] }
    : { name, quantities: AXIS_NAMES, read: () => model.loadOn(boundaries).force };
}

function lineOf(context: MonitorContext, monitor: MonitorOf<'line'>, path: KeyPath): Line {
  const { name, from, to, points: count } = monitor;
  const { source, domain } = context.setup;
  const points = Array.from({ length: count }, (_, step) =>
    add(scale(from, 1 - step / (count - 1)), scale(to, step / (count - 1))),
  ).flatMap((point) => locate(context, point) ?? []);
  if (points.length === 0) throw caseError(source, path, 'no point of this line is in the fluid');
  const read = fieldReader(context, points);
  const placeOf = ({ point }: Located): number[] => [
    length(subtract(point, from)),
    ...point.slice(0, domain.dimension),
  ];
  return {
    name,
    columns: [
      'distance',
      ...AXIS_NAMES.slice(0, domain.dimension),
      ...Object.keys(context.model.fields),
    ],
    read: () => read().map((values, row) => [...placeOf(points[row]), ...values]),
  };
}

/** Collective. */
export function createMonitors(context: MonitorContext): { gauges: Gauge[]; lines: Line[] } {
  const gauges: Gauge[] = [];
  const lines: Line[] = [];
  context.setup.monitors.forEach((monitor, index) => {
    if (monitor.type === 'line') lines.push(lineOf(context, monitor, ['monitors', index]));
    else gauges.push(gaugeOf(context, monitor, ['monitors', index]));
  });
  return { gauges, lines };
}
