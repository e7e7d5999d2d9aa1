import type { Forecast } from '../../solver/process/forecast/forecast.ts';
import type { Case } from '../../solver/case/schema/case.ts';
import type { Scene } from '../../solver/view/scene.ts';
import { tidy } from '../case/plain-values.ts';
import { formatBytes, formatCount, formatNumber, formatQuantity } from '../controls/format.ts';
import { wallBounds } from '../handles/walls.ts';

export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly hint: string;
}

/** To two digits. */
const formatRoughly = (value: number): string =>
  value >= 100 && value < 1e9 ? formatCount(tidy(value, 2)) : formatNumber(value, 2);

/** The least of the walls' width, the domain's width and the hydraulic diameter, in metres. */
function flowLength({ domain }: Case, scene: Scene): number {
  const { walls, report, metres, dimension } = scene;
  const bounds = wallBounds(walls);
  const widths = domain.cells.slice(0, dimension).flatMap((cells, axis) => {
    const side = domain.max[axis] - domain.min[axis];
    const body = bounds ? (bounds.max[axis] - bounds.min[axis]) * metres : 0;
    const diameters = domain.axisymmetric && axis === 1 ? 2 : 1;
    return [side, body].filter((width) => width >= side / cells).map((width) => diameters * width);
  });
  const hydraulic = report?.wallArea ? (4 * report.fluidVolume) / report.wallArea : Infinity;
  return Math.min(hydraulic, ...widths);
}

function flowFigures({ flow }: Forecast, setup: Case, scene: Scene): Figure[] {
  if (!flow || flow.speed === 0) return [];
  const { speed, viscosity, mach } = flow;
  const length = flowLength(setup, scene);
  const reynolds = {
    label: 'Reynolds',
    value: formatRoughly((speed * length) / viscosity),
    hint: `At ${formatNumber(speed, 3)} m/s, over ${formatQuantity(length, 'm', 3)}, with a viscosity of ${formatNumber(viscosity, 2)} m²/s`,
  };
  const hint = 'The largest of the initial state and the inflows';
  return [
    ...(mach === undefined ? [] : [{ label: 'Mach', value: formatNumber(mach, 2), hint }]),
    ...(viscosity > 0 ? [reynolds] : []),
  ];
}

function stepFigures({ step }: Forecast, { time }: Case): Figure[] {
  if (!step || !time) return [];
  const steps = Math.min(Math.ceil(time.end / step), time.maxSteps ?? Infinity);
  return [
    { label: 'Step', value: formatQuantity(step, 's', 2), hint: 'Of the base level, at the start' },
    {
      label: 'Steps',
      value: formatRoughly(steps),
      hint: 'To the last time, if the step stays as it starts',
    },
  ];
}

export function figuresOf(forecast: Forecast, setup: Case, scene: Scene): Figure[] {
  const grows = 'Rules that follow the flow add to this';
  return [
    { label: 'Cells', value: formatCount(forecast.cells), hint: `On all levels. ${grows}` },
    { label: 'Memory', value: formatBytes(tidy(forecast.bytes, 2)), hint: `Roughly. ${grows}` },
    ...stepFigures(forecast, setup),
    ...flowFigures(forecast, setup, scene),
  ];
}
