import { LoaderCircle } from 'lucide-react';
import { useCase } from '../case/case-store.ts';
import { Button } from '../controls/buttons.tsx';
import { useActivity } from '../host/connection.ts';
import { cancelPreview, retryPreview, usePreview } from '../preview/preview-store.ts';
import { nameOf, useCompared, useResults } from '../runs/results-store.ts';
import { isActive, useRun } from '../runs/run-store.ts';

export function PreviewStatus() {
  const { isBusy, problems, scene } = usePreview();
  const activity = useActivity(({ preview }) => preview);
  const isReadable = useCase(({ setup }) => setup !== undefined);
  if (isBusy) {
    const percent =
      activity?.fraction === undefined ? '' : ` ${Math.round(100 * activity.fraction)}%`;
    return (
      <div className="view-status">
        <LoaderCircle className="spinner" />
        {activity?.stage ?? 'Meshing'}…{percent}
        <Button look="quiet" onPress={cancelPreview}>
          Cancel
        </Button>
      </div>
    );
  }
  if (isReadable && problems.length === 0) return null;
  return (
    <div className="view-status error">
      {scene ? 'The view is out of date: see Problems.' : 'There is no mesh: see Problems.'}
      {isReadable && (
        <Button look="quiet" onPress={retryPreview}>
          Try again
        </Button>
      )}
    </div>
  );
}

export function ResultsStatus() {
  const { run, failure, picture, record, frame, isBusy } = useResults();
  const other = useCompared();
  const latest = useRun(({ state }) => (state?.folder === run?.folder ? state : undefined));
  const source = useCase((state) => state.source);
  const fault = failure ?? other.failure;
  if (fault) return <div className="view-status error">{fault}</div>;
  if (!run) return null;
  if (!picture && isActive(latest))
    return <div className="view-status">Waiting for the first step…</div>;
  if ((isBusy && frame !== 'live') || (!picture && !record && !latest)) {
    return (
      <div className="view-status" key="reading">
        <LoaderCircle className="spinner" />
        Reading the frame…
      </div>
    );
  }
  if (!record?.frameTimes.length && !isActive(latest))
    return <div className="view-status">No frames are saved.</div>;
  if (run.source.text === source.text || other.run) return null;
  const isEdited = run.source.file === source.file && latest;
  return (
    <div className="view-status">
      These results are of {isEdited ? 'the case before its last edits' : nameOf(run)}.
    </div>
  );
}
