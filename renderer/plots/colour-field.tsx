import { useMemo } from 'react';
import type { TableMap } from '../../solver/view/table-maps.ts';
import { type ColourScale, inkOn, mapFor, paint, STEPS } from '../viewport/colours.ts';
import { nearestIn } from './chart.ts';
import type { Frame } from './figure.tsx';
import { linearTicks, tickLabels } from './ticks.ts';

const ARROW_PIXELS = 16;
const BAR = { gap: 10, width: 10, tickPixels: 28 };
/** Enough for samples that are not evenly spaced, as a run's last frame need not be. */
const LEAST_PIXELS = 400;

/** The borders of the stretches that some increasing samples stand for. */
export function edgesOf(samples: Float64Array): number[] {
  const inner = [...samples.subarray(1)].map((sample, index) => (sample + samples[index]) / 2);
  const [first, last] = [samples[0], samples[samples.length - 1]];
  if (inner.length === 0) return [first - 0.5, first + 0.5];
  return [2 * first - inner[0], ...inner, 2 * last - inner[inner.length - 1]];
}

/** Values of both signs get a scale that is even about zero. */
export function scaleOfValues(field: string, values: Float32Array): ColourScale {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), Infinity);
  const most = finite.reduce((a, b) => Math.max(a, b), -Infinity);
  const size = Math.max(-least, most);
  const [low, high] = Math.min(-least, most) > 0.02 * size ? [-size, size] : [least, most];
  return { map: mapFor(field, [low, high]), low, high, isLogarithmic: false };
}

/** A picture of rows that count up from the bottom. */
function pictureOf(values: Float32Array, width: number, scale: ColourScale): string {
  const height = values.length / width;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const downward = values.map(
    (_, pixel) => values[(height - 1 - Math.floor(pixel / width)) * width + (pixel % width)],
  );
  canvas.getContext('2d')?.putImageData(new ImageData(paint(downward, scale), width, height), 0, 0);
  return canvas.toDataURL();
}

function pictureOfMap({ across, up, values }: TableMap, scale: ColourScale): string {
  const edges = edgesOf(across);
  const width = across.length * Math.ceil(LEAST_PIXELS / across.length);
  const step = (edges[across.length] - edges[0]) / width;
  const columns = Array.from({ length: width }, (_, pixel) =>
    nearestIn(across, edges[0] + (pixel + 0.5) * step),
  );
  const even = Float32Array.from(
    { length: width * up.length },
    (_, pixel) => values[columns[pixel % width] + across.length * Math.floor(pixel / width)],
  );
  return pictureOf(even, width, scale);
}

/** The longest arrow reaches to the next. */
function arrowPath({ across, up, current }: TableMap, { x, y }: Frame): string {
  if (!current || across.length < 2) return '';
  const [east, north] = current;
  const stride = Math.ceil(ARROW_PIXELS / (x.pixelOf(across[1]) - x.pixelOf(across[0])));
  const fastest = east.reduce((most, u, at) => Math.max(most, Math.hypot(u, north[at]) || 0), 0);
  const arrows = [...east.keys()].map((at) => {
    const [column, row] = [at % across.length, Math.floor(at / across.length)];
    const [dx, dy] = [east[at], -north[at]].map((part) => (ARROW_PIXELS * part) / fastest);
    if (column % stride > 0 || row % stride > 0 || !Number.isFinite(dx + dy)) return '';
    const barb = (side: number): string => `${-0.3 * dx - side * dy},${-0.3 * dy + side * dx}`;
    const tip = `M${x.pixelOf(across[column]) + dx / 2},${y.pixelOf(up[row]) + dy / 2}`;
    return [`${-dx},${-dy}`, barb(0.18), barb(-0.18)].map((way) => `${tip}l${way}`).join('');
  });
  return arrows.join('');
}

function ColourBar({ frame, scale, unit }: Omit<Props, 'map'>) {
  const { low, high } = scale;
  const [left, height] = [frame.right + BAR.gap, frame.bottom - frame.top];
  const href = useMemo(() => {
    const ramp = Float32Array.from({ length: STEPS }, (_, step) => step / (STEPS - 1));
    return pictureOf(ramp, 1, { ...scale, low: 0, high: 1 });
  }, [scale]);
  const ticks = high > low ? linearTicks(low, high, height / BAR.tickPixels) : [low];
  const labels = tickLabels(ticks);
  const pixelOf = (tick: number): number =>
    frame.bottom - (height * (tick - low)) / (high - low || 1);
  return (
    <>
      <image
        {...{ href, height }}
        x={left}
        y={frame.top}
        width={BAR.width}
        preserveAspectRatio="none"
      />
      {ticks.map((tick, index) => (
        <text key={tick} x={left + BAR.width + 4} y={pixelOf(tick) + 4}>
          {labels[index]}
        </text>
      ))}
      <text x={left} y={frame.bottom + 16} fontWeight={600}>
        {unit}
      </text>
    </>
  );
}

interface Props {
  readonly map: TableMap;
  readonly frame: Frame;
  readonly scale: ColourScale;
  readonly unit: string;
}

/** A map's values in colour within a figure, with any current as arrows, and a colour bar. */
export function ColourField({ map, frame, scale, unit }: Props) {
  const href = useMemo(() => pictureOfMap(map, scale), [map, scale]);
  const xs = edgesOf(map.across).map(frame.x.pixelOf);
  const ys = edgesOf(map.up).map(frame.y.pixelOf);
  const [right, top] = [xs[xs.length - 1], ys[ys.length - 1]];
  const box = { x: xs[0], y: top, width: right - xs[0], height: ys[0] - top };
  return (
    <>
      <image href={href} {...box} preserveAspectRatio="none" imageRendering="pixelated" />
      <path d={arrowPath(map, frame)} stroke={inkOn(scale.map)} fill="none" />
      <ColourBar {...{ frame, scale, unit }} />
    </>
  );
}
