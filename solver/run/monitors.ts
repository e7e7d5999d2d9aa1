import type { Case } from '../case/schema/case.ts';
import type { Monitor } from '../case/schema/monitors.ts';
import { caseError, type KeyPath } from '../case/source.ts';
import { add, AXIS_NAMES, formatPoint, length, scale, subtract } from '../common/vector.ts';
import type { Vector } from '../common/vector.ts';
import { hasMovingWalls } from '../mesh/moving.ts';
import { BoundaryNames } from '../models/boundary-names.ts';
import type { Load, Model } from '../models/model.ts';
import { Probes } from '../operators/probes.ts';
import type { Solution } from '../operators/solution.ts';
import type { Communicator } from '../parallel/communicator.ts';

export interface MonitorContext {
  readonly setup: Case;
  readonly communicator: Communicator;
  readonly model: Model;
  readonly solution: Solution;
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

const partsOf = (name: string): string[] => AXIS_NAMES.map((axis) => name + axis.toUpperCase());

/** The entries of a load that each type of monitor gives, with their columns. */
const LOAD_COLUMNS: Record<'flux' | 'force', [keyof Load, readonly string[]][]> = {
  flux: [
    ['mass', ['mass']],
    ['heat', ['heat']],
  ],
  force: [
    ['force', AXIS_NAMES],
    ['pressure', partsOf('pressure')],
    ['viscous', partsOf('viscous')],
  ],
};

/** The fields of frames, probes and lines. */
export function outputFields({ setup, solution }: MonitorContext): string[] {
  return solution.namesWith(setup.output.fields);
}

function fieldReader(
  context: MonitorContext,
  points: readonly Vector[],
): () => (number[] | undefined)[] {
  const { setup, solution } = context;
  const probes = new Probes(points, setup.numerics.limiter !== 'none');
  const names = outputFields(context);
  return () => {
    const { levels, fields } = solution.view(names);
    return probes.read(solution.mesh, levels, fields);
  };
}

const canBeInFluid = ({ setup, model }: MonitorContext, point: Vector): boolean =>
  hasMovingWalls(setup) || model.mesh.locate(point) !== undefined;

function probeGauge(context: MonitorContext, probe: MonitorOf<'probe'>, path: KeyPath): Gauge {
  const { source, domain } = context.setup;
  if (!canBeInFluid(context, probe.at)) {
    const cause = `${formatPoint(probe.at, domain.dimension)} is not in the fluid`;
    throw caseError(source, [...path, 'at'], cause);
  }
  const read = fieldReader(context, [probe.at]);
  const quantities = outputFields(context);
  return { name: probe.name, quantities, read: () => read()[0] ?? quantities.map(() => NaN) };
}

function loadGauge(
  { setup, model }: MonitorContext,
  { name, type, on }: MonitorOf<'flux' | 'force'>,
  path: KeyPath,
): Gauge {
  const boundaries = new BoundaryNames(setup, model.mesh).numbersOf(on, [...path, 'on']);
  const entries = LOAD_COLUMNS[type].filter(([entry]) => model.loadQuantities.includes(entry));
  if (entries.length === 0) {
    throw caseError(setup.source, [...path, 'type'], `this model has no ${type} to monitor`);
  }
  const read = (): number[] => {
    const load = model.loadOn(boundaries);
    return entries.flatMap(([entry]) => load[entry]!);
  };
  return { name, quantities: entries.flatMap(([, columns]) => columns), read };
}

function gaugeOf(
  context: MonitorContext,
  monitor: Exclude<Monitor, MonitorOf<'line'>>,
  path: KeyPath,
): Gauge {
  if (monitor.type === 'probe') return probeGauge(context, monitor, path);
  if (!('of' in monitor)) return loadGauge(context, monitor, path);
  return {
    name: monitor.name,
    quantities: ['value'],
    read: (time) => [context.solution.measure(monitor.of, time)[monitor.type]],
  };
}

function lineOf(context: MonitorContext, monitor: MonitorOf<'line'>, path: KeyPath): Line {
  const { name, from, to, points: count } = monitor;
  const { source, domain } = context.setup;
  const points = Array.from({ length: count }, (_, step) =>
    add(scale(from, 1 - step / (count - 1)), scale(to, step / (count - 1))),
  );
  if (!points.some((point) => canBeInFluid(context, point))) {
    throw caseError(source, path, 'no point of this line is in the fluid');
  }
  const read = fieldReader(context, points);
  const placeOf = (point: Vector): number[] => [
    length(subtract(point, from)),
    ...point.slice(0, domain.dimension),
  ];
  return {
    name,
    columns: ['distance', ...AXIS_NAMES.slice(0, domain.dimension), ...outputFields(context)],
    read: () =>
      read().flatMap((values, row) => (values ? [[...placeOf(points[row]), ...values]] : [])),
  };
}

export function createMonitors(context: MonitorContext): { gauges: Gauge[]; lines: Line[] } {
  const gauges: Gauge[] = [];
  const lines: Line[] = [];
  context.setup.monitors.forEach((monitor, index) => {
    if (monitor.type === 'line') lines.push(lineOf(context, monitor, ['monitors', index]));
    else gauges.push(gaugeOf(context, monitor, ['monitors', index]));
  });
  return { gauges, lines };
}
