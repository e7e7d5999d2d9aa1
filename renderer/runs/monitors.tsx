import { useCallback, useMemo, useState } from 'react';
import type { RunRecord } from '../../solver/view/run-record.ts';
import { formatNumber } from '../controls/format.ts';
import { host } from '../host/connection.ts';
import { useFetched } from '../host/use-fetched.ts';
import type { Chart } from '../plots/chart.ts';
import { Plot } from '../plots/plot.tsx';
import { Table } from '../plots/table.tsx';
import { unitOfMonitor, withUnit } from '../viewport/field-names.ts';
import { Balance, imbalanceOf, useOutcome } from './balance.tsx';
import { nameOf, type Results, useCompared, useResults } from './results-store.ts';
import { TablePlot } from './table-plot.tsx';
import { goToTime } from './timeline.tsx';
import './runs.css';

type Recorded = Pick<Results, 'run' | 'record'>;

function chartOf(name: string, unit: string, runs: readonly Recorded[]): Chart {
  const curves = runs.flatMap(({ run, record }) => {
    const series = record?.monitors.find((other) => other.name === name);
    return run && series ? [{ name: nameOf(run), x: series.times, y: series.values }] : [];
  });
  return {
    x: { label: 'time', unit: 's' },
    y: { label: name, unit },
    curves: curves.length === 1 ? [{ ...curves[0], name }] : curves,
  };
}

const withEveryRow = async ({ run }: Recorded): Promise<Recorded> => ({
  run,
  record: run && (await host.runRecord({ folder: run.folder, isWhole: true })),
});

function MonitorPlot({ name, unit }: { name: string; unit: string }) {
  const { run, record, picture } = useResults();
  const { run: otherRun, record: otherRecord } = useCompared();
  const runs = useMemo(
    () => [
      { run, record },
      { run: otherRun, record: otherRecord },
    ],
    [run, record, otherRun, otherRecord],
  );
  const chart = useMemo(() => chartOf(name, unit, runs), [name, unit, runs]);
  const isSteady = picture !== undefined && picture.time === undefined;
  if (isSteady) {
    const rows = chart.curves.map((curve) => [
      curve.name,
      formatNumber(curve.y[curve.y.length - 1], 9),
    ]);
    return (
      <section>
        <Table headings={['Steady state', withUnit('Value', unit)]} rows={rows} />
      </section>
    );
  }
  return (
    <Plot
      name={`${name} over time`}
      chart={chart}
      wholeChart={async () => chartOf(name, unit, await Promise.all(runs.map(withEveryRow)))}
      cursor={picture?.time}
      onPick={goToTime}
    />
  );
}

const NONE: RunRecord['monitors'] = [];

/** No column of `monitors.csv` has this name, since each holds a full stop. */
const BALANCE = 'Balance';

/** The monitors that write a table at each frame. */
function useTables() {
  const folder = useResults(({ run }) => run?.folder);
  // The first tables are whole once there is a step or a second frame.
  const hasBegun = useResults(
    ({ record }) => record && (record.monitors.length > 0 || record.frameTimes.length > 1),
  );
  const load = useCallback(
    async () =>
      folder ? { folder, hasBegun, tables: await host.runTables({ folder }) } : undefined,
    [folder, hasBegun],
  );
  const { value } = useFetched(load);
  if (!value || value.folder !== folder) return [];
  return value.tables.map((table) => {
    const [across, up] = table.axes;
    return { table, folder, name: `${table.name} (map)`, text: `${up} against ${across}` };
  });
}

export function Monitors() {
  const monitors = useResults(({ record }) => record?.monitors ?? NONE);
  const isPlanar = useResults(
    ({ picture }) => picture?.scene.dimension === 2 && !picture.scene.isAxisymmetric,
  );
  const outcome = useOutcome();
  const [chosen, setChosen] = useState<string>();
  const imbalances = Object.values(outcome?.totals ?? {}).map((total) =>
    Math.abs(imbalanceOf(total)),
  );
  const tables = useTables();
  const rows = [
    ...tables,
    ...monitors.map(({ name, values }) => ({
      name,
      text: `${formatNumber(values.at(-1) ?? NaN)} ${unitOfMonitor(name, isPlanar)}`,
    })),
    ...(outcome
      ? [
          {
            name: BALANCE,
            text: imbalances.length > 0 ? formatNumber(Math.max(...imbalances), 2) : '',
          },
        ]
      : []),
  ];
  if (rows.length === 0) {
    return (
      <p className="empty">
        Monitors and conservation show here once a run has taken its first steps.
      </p>
    );
  }
  const shown = (
    rows.find(({ name }) => name === chosen) ?? rows[monitors.length > 0 ? tables.length : 0]
  ).name;
  const mapped = tables.find(({ name }) => name === shown);
  return (
    <div className="beside-plot">
      <div className="monitor-list" role="group" aria-label="Monitored quantities">
        {rows.map(({ name, text }) => (
          <button
            type="button"
            key={name}
            aria-pressed={name === shown}
            onClick={() => setChosen(name)}
          >
            <span className="clipped spacer">{name}</span>
            <span className="muted nowrap">{text}</span>
          </button>
        ))}
      </div>
      {mapped && <TablePlot key={shown} table={mapped.table} folder={mapped.folder} />}
      {shown === BALANCE && outcome && <Balance outcome={outcome} />}
      {shown !== BALANCE && !mapped && (
        <MonitorPlot name={shown} unit={unitOfMonitor(shown, isPlanar)} />
      )}
    </div>
  );
}
