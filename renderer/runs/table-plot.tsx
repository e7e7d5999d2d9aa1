import { useCallback, useMemo, useRef, useState } from 'react';
import type { MonitorTable, TableMap } from '../../solver/view/table-maps.ts';
import { choicesOf, Segments, Select } from '../controls/choices.tsx';
import { formatQuantity } from '../controls/format.ts';
import { type Size, useSize } from '../controls/use-size.ts';
import { host } from '../host/connection.ts';
import { useFetched } from '../host/use-fetched.ts';
import { type Axis, type Chart, nearestIn } from '../plots/chart.ts';
import { ColourField, edgesOf, scaleOfValues } from '../plots/colour-field.tsx';
import { Figure, type Frame, frameOf } from '../plots/figure.tsx';
import { Plot } from '../plots/plot.tsx';
import { usePalette } from '../shell/palette.ts';
import { fieldChoices, labelOf, unitOfMonitor } from '../viewport/field-names.ts';
import { useResults } from './results-store.ts';
import { goToTime } from './timeline.tsx';

/** Room on the right for the colour bar. */
const BAR_PIXELS = 70;

const axisOf = (label: string): Axis => ({ label, unit: label === 'time' ? 's' : 'm' });

/** A chart without lines, whose axes span the map. */
function chartOver({ axes }: MonitorTable, map: TableMap): Chart {
  const [x, y] = [map.across, map.up].map(edgesOf);
  const corners = { name: '', x: [x[0], NaN, x.at(-1)!], y: [y[0], NaN, y.at(-1)!] };
  return { x: axisOf(axes[0]), y: axisOf(axes[1]), curves: [corners] };
}

/** A frame within `room` in which a metre is as long along one axis as along the other. */
function frameToScale(chart: Chart, room: Size): Frame {
  const { x, y, left, right, top, bottom } = frameOf(chart, room);
  const stretch = (x.pixelOf(1) - x.pixelOf(0)) / (y.pixelOf(0) - y.pixelOf(1));
  return frameOf(chart, {
    width: room.width - (right - left) * Math.max(0, 1 - 1 / stretch),
    height: room.height - (bottom - top) * Math.max(0, 1 - stretch),
  });
}

function MapFigure({ table, map, field }: { table: MonitorTable; map: TableMap; field: string }) {
  const palette = usePalette();
  const holder = useRef<HTMLDivElement>(null);
  const size = useSize(holder);
  const time = useResults(({ picture }) => picture?.time);
  const chart = useMemo(() => chartOver(table, map), [table, map]);
  const scale = useMemo(() => scaleOfValues(field, map.values), [field, map]);
  const room = { ...size, width: size.width - BAR_PIXELS };
  const frame = table.axes[0] === 'x' ? frameToScale(chart, room) : frameOf(chart, room);
  const isOverTime = table.axes[0] === 'time';
  const marked = isOverTime && time !== undefined ? frame.x.pixelOf(time) : NaN;
  return (
    <div className="plot" ref={holder}>
      <div
        role="img"
        aria-label={`Map of ${field} at ${table.name}`}
        onClick={({ clientX, currentTarget }) =>
          isOverTime &&
          goToTime(frame.x.valueAt(clientX - currentTarget.getBoundingClientRect().left))
        }
      >
        {frame.bottom > frame.top && frame.right > frame.left && (
          <Figure chart={chart} frame={frame} size={size} palette={palette}>
            <ColourField {...{ map, frame, scale }} unit={unitOfMonitor(field, false)} />
            {marked >= frame.left && marked <= frame.right && (
              <path className="cursor" d={`M${marked},${frame.top}V${frame.bottom}`} />
            )}
          </Figure>
        )}
      </div>
    </div>
  );
}

const VIEWS = choicesOf(['Map', 'Curve']);

/** The column of a map over time that is nearest to the shown frame. */
function CurveFigure({ table, map, field }: { table: MonitorTable; map: TableMap; field: string }) {
  const time = useResults(({ picture }) => picture?.time);
  const column = time === undefined ? map.across.length - 1 : nearestIn(map.across, time);
  const y = map.up.map((_, row) => map.values[column + row * map.across.length]);
  const chart = {
    x: axisOf(table.axes[1]),
    y: { label: labelOf(field), unit: unitOfMonitor(field, false) },
    curves: [{ name: labelOf(field), x: map.up, y }],
  };
  return <Plot name={`${labelOf(field)} along ${table.name}`} chart={chart} />;
}

/** A monitor's tables in colour: a mooring or a line over time, or a sheet at the shown frame. */
export function TablePlot({ table, folder }: { table: MonitorTable; folder: string }) {
  const [chosen, setChosen] = useState<string>();
  const usual = ['numberDensity', 'across', 'speed', 'temperature'].find((each) =>
    table.fields.includes(each),
  );
  const field = table.fields.find((each) => each === chosen) ?? usual ?? table.fields[0];
  const frames = useResults(({ record }) => record?.frameTimes.length);
  const shown = useResults(({ frame }) => frame);
  const frame = table.axes[0] === 'time' || shown === 'live' ? undefined : shown;
  const { name } = table;
  const load = useCallback(
    async () => ({ field, frames, map: await host.runTableMap({ folder, name, field, frame }) }),
    [folder, name, field, frame, frames],
  );
  const { value, failure } = useFetched(load);
  const map = value?.map;
  const [view, setView] = useState(VIEWS[0].value);
  const Shown = view === 'Map' ? MapFigure : CurveFigure;
  return (
    <div className="table-plot" data-view={view}>
      {value && map && map.values.length > 0 ? (
        <Shown table={table} map={map} field={value.field} />
      ) : (
        <p className="empty">{failure}</p>
      )}
      <div className="cluster">
        {map?.time !== undefined && <span className="note">{formatQuantity(map.time, 's')}</span>}
        {table.axes[0] === 'time' && (
          <Segments label="Show as" choices={VIEWS} value={view} onChange={setView} />
        )}
        <Select
          label="Mapped field"
          choices={fieldChoices(table.fields)}
          value={field}
          onChange={setChosen}
        />
      </div>
    </div>
  );
}
