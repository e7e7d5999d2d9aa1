import { caseError, type KeyPath } from '../../case/source.ts';
import { add, AXIS_NAMES, length, scale, subtract, type Vector } from '../../common/vector.ts';
import type { Setting } from '../setting.ts';
import { canBeInFluid, fieldReader, type Line, type MonitorOf, outputFields } from './gauges.ts';

type Stretch = MonitorOf<'line' | 'profile'>;

export const pointsAlong = ({ from, to, points: count }: Stretch): Vector[] =>
  Array.from({ length: count }, (_, step) =>
    add(scale(from, 1 - step / (count - 1)), scale(to, step / (count - 1))),
  );

/** Its table has the fields of the frames, and those of `more`. */
export function lineOf(
  setting: Setting,
  monitor: Stretch,
  path: KeyPath,
  more: readonly string[] = [],
): Line {
  const { source, domain } = setting.setup;
  const points = pointsAlong(monitor);
  if (!points.some((point) => canBeInFluid(setting, point))) {
    throw caseError(source, path, 'no point of this line is in the fluid');
  }
  const names = [...new Set([...outputFields(setting), ...more])];
  const read = fieldReader(setting, points, names);
  const placeOf = (point: Vector): number[] => [
    length(subtract(point, monitor.from)),
    ...point.slice(0, domain.dimension),
  ];
  return {
    name: monitor.name,
    columns: ['distance', ...AXIS_NAMES.slice(0, domain.dimension), ...names],
    read: () =>
      read().flatMap((values, row) => (values ? [[...placeOf(points[row]), ...values]] : [])),
  };
}
