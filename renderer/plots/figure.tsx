// A chart as SVG that needs no style sheet, so that the screen and a saved file share it.
import type { ReactNode } from 'react';
import type { Size } from '../controls/use-size.ts';
import { cycled, FONT, type Palette } from '../shell/palette.ts';
import { type Chart, type Curve, type Scale, scaleOf } from './chart.ts';

const MARGIN = { top: 24, right: 16, bottom: 34 };
const CHARACTER_PIXELS = 6.4;

/** Room for the buttons that lie over the top right corner. */
const BUTTON_PIXELS = 90;

export interface Frame {
  readonly x: Scale;
  readonly y: Scale;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export function frameOf(chart: Chart, { width, height }: Size): Frame {
  const [top, bottom, right] = [MARGIN.top, height - MARGIN.bottom, width - MARGIN.right];
  const y = scaleOf(chart, 'y', [bottom, top]);
  const left = 16 + CHARACTER_PIXELS * Math.max(4, ...y.ticks.map(({ label }) => label.length));
  return { x: scaleOf(chart, 'x', [left, right]), y, left, right, top, bottom };
}

const pointsOf = (curve: Curve, { x, y }: Frame): number[][] =>
  Array.from(curve.x, (along, point) => [x.pixelOf(along), y.pixelOf(curve.y[point])]);

const isDrawable = (point: number[] | undefined): boolean => point?.every(Number.isFinite) ?? false;

function CurvePath({ curve, frame, colour }: { curve: Curve; frame: Frame; colour: string }) {
  const points = pointsOf(curve, frame);
  const steps = points.map((point, index) => {
    if (!isDrawable(point)) return '';
    return (
      (isDrawable(points[index - 1]) ? 'L' : 'M') + point.map((entry) => entry.toFixed(1)).join()
    );
  });
  const dots = curve.style === 'dots' || points.length === 1 ? points.filter(isDrawable) : [];
  const isGuide = curve.style === 'dashes';
  return (
    <g stroke={colour} strokeWidth={isGuide ? 1 : 1.6} strokeLinejoin="round">
      <path d={steps.join('')} fill="none" strokeDasharray={isGuide ? '4 3' : undefined} />
      {dots.map(([cx, cy], index) => (
        <circle key={index} cx={cx} cy={cy} r={2.2} fill={colour} />
      ))}
    </g>
  );
}

interface Props {
  readonly chart: Chart;
  readonly frame: Frame;
  readonly size: Size;
  readonly palette: Palette;
  readonly children?: ReactNode;
}

export function Figure({ chart, frame, size, palette, children }: Props) {
  const { x, y, left, right, top, bottom } = frame;
  const colourOf = ({ style }: Curve, index: number): string =>
    style === 'dashes' ? palette.outline : cycled(palette.series, index);
  const grid = [
    ...x.ticks.map(({ pixel }) => `M${pixel.toFixed(1)},${top}V${bottom}`),
    ...y.ticks.map(({ pixel }) => `M${left},${pixel.toFixed(1)}H${right}`),
  ];
  return (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      {...size}
      fontFamily={FONT}
      fontSize={11}
      fill={palette.text}
    >
      <path d={grid.join('')} stroke={palette.grid} />
      <path d={`M${left},${top}V${bottom}H${right}`} stroke={palette.outline} fill="none" />
      {x.ticks.map(({ pixel, label }) => (
        <text key={pixel} x={pixel} y={bottom + 14} textAnchor="middle">
          {label}
        </text>
      ))}
      {y.ticks.map(({ pixel, label }) => (
        <text key={pixel} x={left - 6} y={pixel + 4} textAnchor="end">
          {label}
        </text>
      ))}
      <text x={(left + right) / 2} y={bottom + 28} textAnchor="middle" fontWeight={600}>
        {x.title}
      </text>
      <svg width={Math.max(0, size.width - MARGIN.right - BUTTON_PIXELS)} height={top}>
        <text x={10} y={15}>
          <tspan fontWeight={600}>{y.title}</tspan>
          {chart.curves.length > 1 &&
            chart.curves.map((curve, index) => (
              <tspan key={index} dx={14}>
                <tspan fill={colourOf(curve, index)}>
                  {curve.style === 'dashes' ? '- -' : '●'}
                </tspan>
                {` ${curve.name}`}
              </tspan>
            ))}
        </text>
      </svg>
      {chart.curves.map((curve, index) => (
        <CurvePath key={index} curve={curve} frame={frame} colour={colourOf(curve, index)} />
      ))}
      {children}
    </svg>
  );
}
