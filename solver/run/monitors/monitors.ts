import type { Monitor } from '../../case/schema/monitors.ts';
import { caseError, type KeyPath } from '../../case/source.ts';
import { AXIS_NAMES, formatPoint } from '../../common/vector.ts';
import { BoundaryNames } from '../../models/boundary-names.ts';
import type { Load } from '../../models/model.ts';
import type { Setting } from '../setting.ts';
import { coreOf, profileOf } from './beam/monitors.ts';
import { canBeInFluid, fieldReader, type Gauge, type Line, type MonitorOf } from './gauges.ts';
import { outputFields } from './gauges.ts';
import { lineOf } from './line.ts';
import { transectOf } from './transect.ts';
import { depthAverageOf, mooringOf } from './water-columns.ts';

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
  const { setup, model, symmetry } = setting;
  const boundaries = new BoundaryNames(setup, model.mesh).numbersOf(on, [...path, 'on']);
  const entries = LOAD_COLUMNS[type].filter(([entry]) => model.loadQuantities.includes(entry));
  if (entries.length === 0) {
    throw caseError(setup.source, [...path, 'type'], `this model has no ${type} to monitor`);
  }
  const read = (): number[] => {
    const load = setting.model.loadOn(boundaries);
    return entries
      .map(([entry]) => load[entry]!)
      .flatMap((part) => (typeof part === 'number' ? symmetry.copies * part : symmetry.sum(part)));
  };
  return { name, quantities: entries.flatMap(([, columns]) => columns), read };
}

function readersOf(
  setting: Setting,
  monitor: Monitor,
  path: KeyPath,
): { gauge?: Gauge; line?: Line } {
  switch (monitor.type) {
    case 'probe':
      return { gauge: probeGauge(setting, monitor, path) };
    case 'flux':
    case 'force':
      return { gauge: loadGauge(setting, monitor, path) };
    case 'line':
      return { line: lineOf(setting, monitor, path) };
    case 'profile':
      return profileOf(setting, monitor, path);
    case 'core':
      return { gauge: coreOf(setting, monitor, path) };
    case 'mooring':
      return mooringOf(setting, monitor, path);
    case 'transect':
      return transectOf(setting, monitor, path);
    case 'depth-average':
      return { line: depthAverageOf(setting, monitor) };
    default: {
      const copies = monitor.type === 'integral' ? setting.symmetry.copies : 1;
      const read = (time: number): number[] => [
        copies * setting.solution.measure(monitor.of, time)[monitor.type],
      ];
      return { gauge: { name: monitor.name, quantities: ['value'], read } };
    }
  }
}

export function createMonitors(setting: Setting): { gauges: Gauge[]; lines: Line[] } {
  const readers = setting.setup.monitors.map((monitor, index) =>
    readersOf(setting, monitor, ['monitors', index]),
  );
  return {
    gauges: readers.flatMap(({ gauge }) => gauge ?? []),
    lines: readers.flatMap(({ line }) => line ?? []),
  };
}
