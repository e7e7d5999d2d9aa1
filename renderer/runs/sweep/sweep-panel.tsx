import { useState } from 'react';
import { useCase } from '../../case/case-store.ts';
import { choicesOf, Segments, Select } from '../../controls/choices.tsx';
import { host } from '../../host/connection.ts';
import type { Axis } from '../../plots/chart.ts';
import { Plot } from '../../plots/plot.tsx';
import { unitOfMonitor } from '../../viewport/field-names.ts';
import { isActive } from '../run-store.ts';
import { StudyProgress } from '../study-progress.tsx';
import { useLastStudy, useStudy } from '../study-store.ts';
import { columnsOf, sweepChart } from './sweep-chart.ts';
import { SweepStarter } from './sweep-starter.tsx';
import { SweepTable } from './sweep-table.tsx';
import './sweep.css';

const VIEWS = choicesOf(['Plot', 'Table']);

const listSweeps = (request: { folder: string }) => host.listSweeps(request);

/** The user's choice while it is on offer, and else the first. */
function useChoice(offered: readonly string[]) {
  const [chosen, choose] = useState('');
  const value = offered.includes(chosen) ? chosen : (offered.at(0) ?? '');
  return { choices: choicesOf(offered), value, onChange: choose };
}

export function SweepPanel() {
  const { state } = useStudy();
  const { study, failure } = useLastStudy('sweep', listSweeps);
  const sweep = study?.result.runs.length ? study : undefined;
  const isPlanar = useCase(
    ({ setup }) => setup?.domain.dimension === 2 && !setup.domain.axisymmetric,
  );
  const axisOf = (label: string): Axis => ({ label, unit: unitOfMonitor(label, isPlanar) });
  const columns = sweep ? columnsOf(sweep.result) : [];
  const [view, setView] = useState(VIEWS[0].value);
  const quantity = useChoice(columns);
  const against = useChoice(sweep?.result.keys ?? []);
  const isPlotted = view === 'Plot' && columns.length > 0;
  return (
    <div className="beside-plot sweep">
      <div className="plot-controls">
        {state && isActive(state) ? <StudyProgress study={state} /> : <SweepStarter />}
        {failure && (
          <p className="error" role="alert">
            {failure}
          </p>
        )}
        {columns.length > 0 && (
          <div className="cluster">
            <Segments label="Show the sweep as" choices={VIEWS} value={view} onChange={setView} />
            {isPlotted && <Select label="Quantity" {...quantity} />}
          </div>
        )}
        {isPlotted && against.choices.length > 1 && <Select label="Against" {...against} />}
      </div>
      {sweep && isPlotted && (
        <Plot
          name={`${quantity.value} against ${against.value}`}
          chart={sweepChart(sweep.result, against.value, axisOf(quantity.value))}
        />
      )}
      {sweep && !isPlotted && <SweepTable sweep={sweep} columns={columns.map(axisOf)} />}
      {!sweep && (
        <p className="empty">
          A sweep runs the case for each value of a parameter, and sets the monitors' last values
          side by side.
        </p>
      )}
    </div>
  );
}
