import { Columns2, Play } from 'lucide-react';
import { useCallback } from 'react';
import type { PastRun } from '../../solver/process/past-runs.ts';
import { useCase } from '../case/case-store.ts';
import { IconButton } from '../controls/buttons.tsx';
import { formatCount, formatQuantity, formatWait } from '../controls/format.ts';
import { host } from '../host/connection.ts';
import { useFetched } from '../host/use-fetched.ts';
import { showFailure } from '../shell/notices.ts';
import { compareWith, showRun } from './follow-results.ts';
import { nameOf, useCompared, useResults } from './results-store.ts';
import { isActive, resumeRun, useRun } from './run-store.ts';
import { useStudy } from './study-store.ts';

const DATE = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  hourCycle: 'h23',
});

function RunRow({ run: listed }: { run: PastRun }) {
  const { folder, summary, date } = listed;
  const latest = useRun(({ state }) => (state?.folder === folder ? state : undefined));
  const run = latest ? { ...listed, source: latest.source } : listed;
  const shown = useResults((results) => results.run?.folder);
  const isCompared = useCompared((results) => results.run?.folder === folder);
  const { steps, time } = (isActive(latest) ? latest?.progress : summary) ?? {};
  const status = isActive(latest) ? latest?.status : (summary?.status ?? 'unfinished');
  const seconds = summary && summary.seconds.setup + summary.seconds.solve + summary.seconds.output;
  return (
    <tr aria-current={shown === folder} data-compared={isCompared}>
      <th scope="row">
        <button type="button" className="clipped" title={folder} onClick={() => showRun(run)}>
          {nameOf(run)}
        </button>
      </th>
      <td className="text muted">{DATE.format(date)}</td>
      <td className={status === 'failed' ? 'text error' : 'text'} title={summary?.failure}>
        {status}
        {(status === 'stopped' || status === 'unfinished') && (
          <IconButton
            icon={Play}
            label={`Resume ${nameOf(run)}`}
            onPress={() => void resumeRun(run).catch(showFailure)}
          />
        )}
      </td>
      <td>{summary && formatCount(summary.mesh.cells)}</td>
      <td>{steps !== undefined && formatCount(steps)}</td>
      <td>{time !== undefined && formatQuantity(time, 's', 3)}</td>
      <td>{seconds !== undefined && formatWait(seconds)}</td>
      <td>
        <IconButton
          icon={Columns2}
          label={isCompared ? 'Stop comparing' : `Show ${nameOf(run)} side by side`}
          isDisabled={shown === undefined || shown === folder}
          onPress={() => compareWith(isCompared ? undefined : run)}
        />
      </td>
    </tr>
  );
}

export function RunList() {
  const folder = useCase(({ source }) => source.folder);
  const stage = useRun(({ state }) =>
    [state?.folder, state?.status, Boolean(state?.progress)].join(),
  );
  const studyStage = useStudy(({ state }) => [state?.status, state?.progress?.run].join());
  // oxlint-disable-next-line react-hooks/exhaustive-deps -- The list changes with the run's stage.
  const load = useCallback(() => host.listRuns({ folder }), [folder, stage, studyStage]);
  const { value: runs, failure } = useFetched(load);
  if (failure) return <p className="empty error">{failure}</p>;
  if (!runs?.length)
    return <p className="empty">{runs && "No runs lie in this case's folder yet."}</p>;
  return (
    <table className="table run-list" aria-label="Runs">
      <thead>
        <tr>
          <th>Run</th>
          <th className="text">When</th>
          <th className="text">Status</th>
          <th>Cells</th>
          <th>Steps</th>
          <th>Reached</th>
          <th>Took</th>
          <th>Compare</th>
        </tr>
      </thead>
      <tbody>
        {runs.map((run) => (
          <RunRow key={run.folder} run={run} />
        ))}
      </tbody>
    </table>
  );
}
