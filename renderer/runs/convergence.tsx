import { useCallback, useState } from 'react';
import type { RunState } from '../../main/host/protocol.ts';
import { unpackError } from '../../solver/common/errors.ts';
import type { PastStudy } from '../../solver/process/past-runs.ts';
import { useCase } from '../case/case-store.ts';
import { Button } from '../controls/buttons.tsx';
import { choicesOf, Select } from '../controls/choices.tsx';
import { fileNameOf, stemOf } from '../files/choose-path.ts';
import { host } from '../host/connection.ts';
import { useFetched } from '../host/use-fetched.ts';
import { Plot } from '../plots/plot.tsx';
import { showFailure } from '../shell/notices.ts';
import { isActive, useRun } from './run-store.ts';
import { findingOf, quantitiesOf } from './study-chart.ts';
import { startStudy, useStudy } from './study-store.ts';

const SERIES = [
  { value: [0.25, 0.5, 1], label: 'Cells × ¼, ½, 1' },
  { value: [0.5, 1, 2], label: 'Cells × ½, 1, 2' },
  { value: [1, 2, 4], label: 'Cells × 1, 2, 4' },
  { value: [0.25, 0.5, 1, 2], label: 'Cells × ¼, ½, 1, 2' },
  { value: [0.5, 1, 2, 4], label: 'Cells × ½, 1, 2, 4' },
];

function Progress({ study: { progress, status } }: { study: RunState }) {
  return (
    <div className="cluster">
      <output aria-label="Study status" className="muted nowrap">
        {progress?.run ? `Run ${progress.run} of ${progress.runs}` : 'Starting…'}
      </output>
      <progress aria-label="Study progress" value={progress?.fraction} />
      <Button onPress={() => void host.stopStudy()}>
        {status === 'stopping' ? 'Force stop' : 'Stop study'}
      </Button>
    </div>
  );
}

function Starter() {
  const { factors = SERIES[1].value } = useStudy();
  const isRunning = useRun(({ state }) => isActive(state));
  return (
    <div className="cluster">
      <Select
        label="Resolutions"
        choices={SERIES}
        value={factors}
        onChange={(chosen) => useStudy.setState({ factors: chosen })}
      />
      <Button isDisabled={isRunning} onPress={() => void startStudy(factors).catch(showFailure)}>
        Start study
      </Button>
    </div>
  );
}

/** The newest study of the open case. */
function useLastStudy(): PastStudy | undefined {
  const { folder, file } = useCase(({ source }) => source);
  const stage = useStudy(({ state }) => [state?.status, state?.progress?.run].join());
  const latest = useStudy(({ state }) => (state?.source.file === file ? state.folder : undefined));
  // oxlint-disable-next-line react-hooks/exhaustive-deps -- Its results change with the study's stage.
  const load = useCallback(() => host.listStudies({ folder }), [folder, stage]);
  const isOfCase = (study: PastStudy): boolean =>
    latest ? study.folder === latest : fileNameOf(study.folder).startsWith(`${stemOf(file)}-`);
  return useFetched(load).value?.find(isOfCase);
}

export function Convergence() {
  const { state } = useStudy();
  const study = useLastStudy();
  const isPlanar = useCase(
    ({ setup }) => setup?.domain.dimension === 2 && !setup.domain.axisymmetric,
  );
  const [chosen, setChosen] = useState('');
  const names = study ? quantitiesOf(study.result) : [];
  const name = names.includes(chosen) ? chosen : names.at(0);
  const finding = study && name !== undefined ? findingOf(study.result, name, isPlanar) : undefined;
  const failure = state?.error ? unpackError(state.error).message : study?.result.failure;
  return (
    <div className="beside-plot">
      <div className="plot-controls">
        {state && isActive(state) ? <Progress study={state} /> : <Starter />}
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
