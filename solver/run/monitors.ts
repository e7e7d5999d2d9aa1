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
import { hasMovingWalls } from '../mesh/moving.ts';
import { BoundaryNames } from '../models/boundary-names.ts';
import type { Load } from '../models/model.ts';
import { Probes } from '../operators/probes.ts';
import type { Setting } from './setting.ts';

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
export function outputFields({ setup, solution }: Setting): string[] {
  return solution.namesWith(setup.output.fields);
}

function fieldReader(setting: Setting, points: readonly Vector[]): () => (number[] | undefined)[] {
  const probes = new Probes(points, setting.setup.numerics.limiter !== 'none');
  const names = outputFields(setting);
  return () => {
    const { solution } = setting;
    const { levels, fields } = solution.view(names);
    return probes.read(solution.mesh, levels, fields);
  };
}

const canBeInFluid = ({ setup, model }: Setting, point: Vector): boolean =>
  hasMovingWalls(setup) || model.mesh.locate(point) !== undefined;

function probeGauge(setting: Setting, probe: MonitorOf<'probe'>, path: KeyPath): Gauge {
  const { source, domain } = setting.setup;
  if (!canBeInFluid(setting, probe.at)) {
    const cause = `${formatPoint(probe.at, domain.dimension)} is not in the fluid`;
    throw caseError(source, [...path, 'at'], cause);
  }
  const read = fieldReader(setting, [probe.at]);
  const quantities = outputFields(setting);
  return { name: probe.name, quantities, read: () => read()[0] ?? quantities.map(() => NaN) };
}

function loadGauge(
  setting: Setting,
  { name, type, on }: MonitorOf<'flux' | 'force'>,
  path: KeyPath,
): Gauge {
  const { setup, model } = setting;
  const boundaries = new BoundaryNames(setup, model.mesh).numbersOf(on, [...path, 'on']);
  const entries = LOAD_COLUMNS[type].filter(([entry]) => model.loadQuantities.includes(entry));
  if (entries.length === 0) {
    throw caseError(setup.source, [...path, 'type'], `this model has no ${type} to monitor`);
  }
  const read = (): number[] => {
    const load = setting.model.loadOn(boundaries);
    return entries.flatMap(([entry]) => load[entry]!);
  };
  return { name, quantities: entries.flatMap(([, columns]) => columns), read };
}

function gaugeOf(
  setting: Setting,
  monitor: Exclude<Monitor, MonitorOf<'line'>>,
  path: KeyPath,
): Gauge {
  if (monitor.type === 'probe') return probeGauge(setting, monitor, path);
  if (!('of' in monitor)) return loadGauge(setting, monitor, path);
  return {
    name: monitor.name,
    quantities: ['value'],
    read: (time) => [setting.solution.measure(monitor.of, time)[monitor.type]],
  };
}

function lineOf(setting: Setting, monitor: MonitorOf<'line'>, path: KeyPath): Line {
  const { name, from, to, points: count } = monitor;
  const { source, domain } = setting.setup;
  const points = Array.from({ length: count }, (_, step) =>
    add(scale(from, 1 - step / (count - 1)), scale(to, step / (count - 1))),
  );
  if (!points.some((point) => canBeInFluid(setting, point))) {
    throw caseError(source, path, 'no point of this line is in the fluid');
  }
  const read = fieldReader(setting, points);
  const placeOf = (point: Vector): number[] => [
    length(subtract(point, from)),
    ...point.slice(0, domain.dimension),
  ];
  return {
    name,
    columns: ['distance', ...AXIS_NAMES.slice(0, domain.dimension), ...outputFields(setting)],
    read: () =>
      read().flatMap((values, row) => (values ? [[...placeOf(points[row]), ...values]] : [])),
  };
}

export function createMonitors(setting: Setting): { gauges: Gauge[]; lines: Line[] } {
  const gauges: Gauge[] = [];
  const lines: Line[] = [];
  setting.setup.monitors.forEach((monitor, index) => {
    if (monitor.type === 'line') lines.push(lineOf(setting, monitor, ['monitors', index]));
    else gauges.push(gaugeOf(setting, monitor, ['monitors', index]));
  });
  return { gauges, lines };
}
