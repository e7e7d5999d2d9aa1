import { useEffect, useMemo, useRef, useState } from 'react';
import UPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Series } from '../../solver/view/run-record.ts';
import { formatNumber, prefixedUnit } from '../controls/format.ts';
import { useSize } from '../controls/use-size.ts';
import { cycled, FONT, type Palette, usePalette } from '../shell/palette.ts';
import { unitOfMonitor } from '../viewport/field-units.ts';
import { useResults } from './results-store.ts';

/** Enough digits to tell the ticks apart. */
function tickLabels(ticks: number[], suffix = ''): string[] {
  const spread = Math.max(...ticks.map(Math.abs)) / Math.abs((ticks[1] ?? 0) - ticks[0]);
  const digits = Number.isFinite(spread) ? Math.max(3, Math.ceil(Math.log10(spread)) + 2) : 4;
  return ticks.map((tick) => formatNumber(tick, digits) + suffix);
}

function timeLabels(ticks: number[]): string[] {
  const { name, size } = prefixedUnit(Math.max(0, ...ticks), 's');
  return tickLabels(
    ticks.map((tick) => tick / size),
    ` ${name}`,
  );
}

/** A range that is only round-off has no ticks to step through, so it counts as flat. */
function valueRange(least: number, most: number): [number, number] {
  const size = Math.max(Math.abs(least), Math.abs(most));
  const margin = 0.08 * (most - least > 1e-9 * size ? most - least : size || 1);
  return [least - margin, most + margin];
}

function plotOptions(palette: Palette, colour: string): Omit<UPlot.Options, 'width' | 'height'> {
  const axis = {
    stroke: palette.text,
    font: `11px ${FONT}`,
    grid: { stroke: palette.grid, width: 1 },
    ticks: { show: false },
  };
  return {
    legend: { show: false },
    cursor: { show: false },
    padding: [10, 24, 0, 0],
    scales: { x: { time: false }, y: { range: (_plot, least, most) => valueRange(least, most) } },
    series: [{}, { stroke: colour, width: 1.6, points: { show: false } }],
    axes: [
      { ...axis, size: 24, space: 80, values: (_plot, ticks) => timeLabels(ticks) },
      { ...axis, size: 68, space: 22, values: (_plot, ticks) => tickLabels(ticks) },
    ],
  };
}

function Plot({ series, index }: { series: Series; index: number }) {
  const palette = usePalette();
  const parent = useRef<HTMLDivElement>(null);
  const plot = useRef<UPlot>(null);
  const size = useSize(parent);
  const options = useMemo(
    () => plotOptions(palette, cycled(palette.series, index)),
    [palette, index],
  );
  useEffect(() => {
    const created = new UPlot({ ...options, ...size }, [[], []], parent.current ?? undefined);
    plot.current = created;
    return () => created.destroy();
  }, [options, size]);
  useEffect(() => plot.current?.setData([series.times, series.values]), [series, options, size]);
  return (
    <div className="plot" ref={parent} role="img" aria-label={`Plot of ${series.name} over time`} />
  );
}

export function Monitors() {
  const monitors = useResults(({ record }) => record?.monitors) ?? [];
  const isPlanar = useResults(({ scene }) => scene?.isPlanar ?? false);
  const [chosen, setChosen] = useState<string>();
  if (monitors.length === 0) {
    return <p className="empty">Monitors are plotted here once a run has taken its first steps.</p>;
  }
  const shown = monitors.find(({ name }) => name === chosen) ?? monitors[0];
  return (
    <div className="monitors">
      <div className="monitor-list" role="group" aria-label="Monitored quantities">
        {monitors.map(({ name, values }) => (
          <button
            type="button"
            key={name}
            aria-pressed={name === shown.name}
            onClick={() => setChosen(name)}
          >
            <span className="clipped spacer">{name}</span>
            <span className="muted nowrap">
              {formatNumber(values.at(-1) ?? NaN)} {unitOfMonitor(name, isPlanar)}
            </span>
          </button>
        ))}
      </div>
      <Plot series={shown} index={monitors.indexOf(shown)} />
    </div>
  );
}
