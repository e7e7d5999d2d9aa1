import { useState } from 'react';
import { useCase } from '../case/case-store.ts';
import { Button } from '../controls/buttons.tsx';
import { choicesOf, Select } from '../controls/choices.tsx';
import { host } from '../host/connection.ts';
import { Plot } from '../plots/plot.tsx';
import { showFailure } from '../shell/notices.ts';
import { isActive, useRun } from './run-store.ts';
import { findingOf, quantitiesOf } from './study-chart.ts';
import { StudyProgress } from './study-progress.tsx';
import { startStudy, useLastStudy, useStudy } from './study-store.ts';

const SERIES = [
  { value: [0.25, 0.5, 1], label: 'Cells × ¼, ½, 1' },
  { value: [0.5, 1, 2], label: 'Cells × ½, 1, 2' },
  { value: [1, 2, 4], label: 'Cells × 1, 2, 4' },
  { value: [0.25, 0.5, 1, 2], label: 'Cells × ¼, ½, 1, 2' },
  { value: [0.5, 1, 2, 4], label: 'Cells × ½, 1, 2, 4' },
];

function Starter() {
  const { factors = SERIES[1].value } = useStudy();
  const isRunning = useRun(({ state }) => isActive(state));
  const start = () => startStudy((source) => host.startStudy({ source, factors }));
  return (
    <div className="cluster">
      <Select
        label="Resolutions"
        choices={SERIES}
        value={factors}
        onChange={(chosen) => useStudy.setState({ factors: chosen })}
      />
      <Button isDisabled={isRunning} onPress={() => void start().catch(showFailure)}>
        Start study
      </Button>
    </div>
  );
}

const listStudies = (request: { folder: string }) => host.listStudies(request);

export function Convergence() {
  const { state } = useStudy();
  const { study, failure } = useLastStudy('study', listStudies);
  const isPlanar = useCase(
    ({ setup }) => setup?.domain.dimension === 2 && !setup.domain.axisymmetric,
  );
  const [chosen, setChosen] = useState('');
  const names = study ? quantitiesOf(study.result) : [];
  const name = names.includes(chosen) ? chosen : names.at(0);
  const finding = study && name !== undefined ? findingOf(study.result, name, isPlanar) : undefined;
  return (
    <div className="beside-plot">
      <div className="plot-controls">
        {state && isActive(state) ? <StudyProgress study={state} /> : <Starter />}
        {failure && (
          <p className="error" role="alert">
            {failure}
          </p>
        )}
        {finding && (
          <Select
            label="Quantity"
            choices={choicesOf(names)}
            value={name}
            onChange={(other) => setChosen(other ?? '')}
          />
        )}
        {finding && <output aria-label="Finding">{finding.text}</output>}
        {study?.result.warnings.map((warning) => (
          <p key={warning} className="warning">
            {warning}
          </p>
        ))}
      </div>
      {finding ? (
        <Plot name={`the convergence of ${name}`} chart={finding.chart} />
      ) : (
        <p className="empty">
          A study runs the case at several resolutions, and finds the order of each field and the
          limit of each monitor.
        </p>
      )}
    </div>
  );
}
