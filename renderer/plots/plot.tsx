import { useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Button } from '../controls/buttons.tsx';
import { formatNumber } from '../controls/format.ts';
import { useSize } from '../controls/use-size.ts';
import { download } from '../export/download.ts';
import { showFailure } from '../shell/notices.ts';
import { PALETTES, usePalette } from '../shell/palette.ts';
import { type Chart, chartAsCsv, nearestIn } from './chart.ts';
import { Figure, type Frame, frameOf } from './figure.tsx';
import './plots.css';

const SAVED_SIZE = { width: 640, height: 400 };

/** In the light palette, as for print. */
function chartAsSvg(chart: Chart): string {
  const holder = document.createElement('div');
  const root = createRoot(holder);
  const frame = frameOf(chart, SAVED_SIZE);
  flushSync(() =>
    root.render(<Figure chart={chart} frame={frame} size={SAVED_SIZE} palette={PALETTES.light} />),
  );
  const text = new XMLSerializer().serializeToString(holder.children[0]);
  root.unmount();
  return text;
}

/** The point of the first curve that is nearest to the pointer, with its values. */
function Readout({ chart, frame, pixel }: { chart: Chart; frame: Frame; pixel: number }) {
  const [curve] = chart.curves;
  const point = nearestIn(curve.x, frame.x.valueAt(pixel));
  const [x, y] = [frame.x.pixelOf(curve.x[point]), frame.y.pixelOf(curve.y[point])];
  if (!Number.isFinite(x + y)) return null;
  const isOnLeft = x < (frame.left + frame.right) / 2;
  return (
    <g className="readout">
      <circle cx={x} cy={y} r={3.5} />
      <text
        x={x + (isOnLeft ? 9 : -9)}
        y={Math.max(y - 8, frame.top + 10)}
        textAnchor={isOnLeft ? 'start' : 'end'}
      >
        {formatNumber(curve.y[point], 6)} at {formatNumber(curve.x[point])} {chart.x.unit}
      </text>
    </g>
  );
}

interface Props {
  /** Names the plot, as in "Plot of …", and its files. */
  readonly name: string;
  readonly chart: Chart;
  /** Gives every point, if the chart on the screen is thinned. */
  readonly wholeChart?: () => Promise<Chart>;
  /** A value of x to mark, and what a click on another does. */
  readonly cursor?: number;
  readonly onPick?: (x: number) => void;
}

export function Plot({ name, chart, wholeChart = async () => chart, cursor, onPick }: Props) {
  const palette = usePalette();
  const holder = useRef<HTMLDivElement>(null);
  const size = useSize(holder);
  const frame = useMemo(() => frameOf(chart, size), [chart, size]);
  const [pointer, setPointer] = useState<number>();
  const marked = cursor === undefined ? NaN : frame.x.pixelOf(cursor);
  const saveCsv = async (): Promise<void> => download(chartAsCsv(await wholeChart()), 'csv', name);
  return (
    <div className="plot" ref={holder}>
      <div
        role="img"
        aria-label={`Plot of ${name}`}
        onPointerMove={({ clientX, currentTarget }) =>
          setPointer(clientX - currentTarget.getBoundingClientRect().left)
        }
        onPointerLeave={() => setPointer(undefined)}
        onClick={() => pointer !== undefined && onPick?.(frame.x.valueAt(pointer))}
      >
        {frame.bottom > frame.top && frame.right > frame.left && (
          <Figure chart={chart} frame={frame} size={size} palette={palette}>
            {marked >= frame.left && marked <= frame.right && (
              <path className="cursor" d={`M${marked},${frame.top}V${frame.bottom}`} />
            )}
            {pointer !== undefined && chart.curves.length > 0 && (
              <Readout chart={chart} frame={frame} pixel={pointer} />
            )}
          </Figure>
        )}
      </div>
      <div className="plot-buttons">
        <Button
          look="quiet"
          aria-label="Save the plot as SVG"
          onPress={() => download(chartAsSvg(chart), 'svg', name)}
        >
          SVG
        </Button>
        <Button
          look="quiet"
          aria-label="Save the plot as CSV"
          onPress={() => void saveCsv().catch(showFailure)}
        >
          CSV
        </Button>
      </div>
    </div>
  );
}
