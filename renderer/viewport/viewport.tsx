import { LoaderCircle } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../solver/common/errors.ts';
import { useCase } from '../case/case-store.ts';
import { Button } from '../controls/buttons.tsx';
import { useSize } from '../controls/use-size.ts';
import { pickBoundary } from '../handles/pick-boundary.ts';
import { SetupOverlay } from '../handles/setup-overlay.tsx';
import { useActivity } from '../host/connection.ts';
import { cancelPreview, retryPreview, usePreview } from '../preview/preview-store.ts';
import { useResults } from '../runs/results-store.ts';
import { useRun } from '../runs/run-store.ts';
import { legendLabels } from './annotations.ts';
import { gestures } from './gestures.ts';
import { drawShot } from './drawing.ts';
import { lensOf } from './lens.ts';
import type { Shot } from './stage.ts';
import { useShot } from './use-shot.ts';
import { ViewBar } from './view-bar.tsx';
import { useView } from './view-store.ts';
import './viewport.css';

/** The picture in words, for those who cannot see it. */
function describe(shot: Shot | undefined): string {
  if (!shot?.legend) return shot ? 'View of the geometry' : 'View of nothing yet';
  const range = legendLabels(shot.legend.scale).filter(Boolean);
  const when = shot.caption ? ` at ${shot.caption}` : '';
  return `View of ${shot.legend.title} from ${range.at(0)} to ${range.at(-1)}${when}`;
}

function PreviewStatus() {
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

function ResultsStatus() {
  const { failure, field, record } = useResults();
  const run = useRun(({ state }) => state);
  const source = useCase((state) => state.source);
  if (failure) return <div className="view-status error">{failure}</div>;
  if (!run) return null;
  if (!field) {
    const hasNone = run.status !== 'running' && !record?.frameTimes.length;
    return (
      <div className="view-status">
        {hasNone ? 'No frames are saved.' : 'Waiting for the first step…'}
      </div>
    );
  }
  if (run.source.text === source.text) return null;
  const subject =
    run.source.file === source.file ? 'the case before its last edits' : run.source.file;
  return <div className="view-status">These results are of {subject}.</div>;
}

export function Viewport() {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(frame);
  const shot = useShot(size);
  const [drawn, setDrawn] = useState<Shot>();
  const [failure, setFailure] = useState<string>();
  const isResults = useView(({ mode }) => mode === 'results');
  const isSetUp = useView(({ mode }) => mode === 'geometry');
  const pressedAt = useRef([0, 0]);
  const isMeshing = usePreview(({ isBusy }) => isBusy);
  const isFetching = useResults(({ isBusy = false }) => isBusy);
  useEffect(() => {
    const request = requestAnimationFrame(() => {
      try {
        if (canvas.current) drawShot(shot, canvas.current, devicePixelRatio);
        setDrawn(shot);
      } catch (error) {
        setFailure(`The view needs WebGL 2, which does not work here. (${messageOf(error)})`);
      }
    });
    return () => cancelAnimationFrame(request);
  }, [shot]);
  return (
    <>
      <ViewBar />
      <div className="viewport" ref={frame}>
        <canvas
          ref={canvas}
          role="img"
          tabIndex={0}
          data-empty={!shot}
          aria-label={describe(drawn)}
          aria-busy={!shot || drawn !== shot || (isResults ? isFetching : isMeshing)}
          {...(shot && gestures(shot))}
          onMouseDown={({ clientX, clientY }) => (pressedAt.current = [clientX, clientY])}
          onClick={({ clientX, clientY, nativeEvent: { offsetX, offsetY } }) => {
            const [x, y] = pressedAt.current;
            const isStill = Math.hypot(clientX - x, clientY - y) < 4;
            if (shot && isSetUp && isStill) pickBoundary(lensOf(shot), [offsetX, offsetY]);
          }}
        />
        {shot && isSetUp && <SetupOverlay lens={lensOf(shot)} />}
        {failure && <p className="empty error">{failure}</p>}
        {isResults ? <ResultsStatus /> : <PreviewStatus />}
      </div>
    </>
  );
}
