import { useEffect, useMemo, useRef, useState } from 'react';
import { messageOf } from '../../solver/common/errors.ts';
import { useSize } from '../controls/use-size.ts';
import { SetupOverlay } from '../handles/setup-overlay.tsx';
import { CellCard } from '../inspection/cell-card.tsx';
import { useInspection, usePickedCell } from '../inspection/inspection-store.ts';
import { useProbeLine } from '../inspection/probe-line.ts';
import { usePreview } from '../preview/preview-store.ts';
import { useCompared, useResults } from '../runs/results-store.ts';
import { usePalette } from '../shell/palette.ts';
import { drawShots } from './drawing.ts';
import { gestures } from './gestures.ts';
import { type Setting, type Shot, shotsOf } from './shot.ts';
import { useShown } from './shown-store.ts';
import { endLabels } from './stage/legend.ts';
import { toolFor } from './tools.ts';
import { useSubjects, useWallLook } from './use-subjects.ts';
import { ViewBar } from './view-bar.tsx';
import { PreviewStatus, ResultsStatus } from './view-status.tsx';
import { useCamera, useView } from './view-store.ts';
import './viewport.css';

/** The picture in words, for those who cannot see it. */
function describe(shots: readonly Shot[]): string {
  const legend = shots.at(0)?.legend;
  if (!legend) return shots.length > 0 ? 'View of the geometry' : 'View of nothing yet';
  const range = endLabels(legend.scale);
  const when = shots.map(({ caption }) => caption).join(' beside ');
  return `View of ${legend.title} from ${range.at(0)} to ${range.at(-1)}${when && ` at ${when}`}`;
}

function useSetting(): Setting {
  const [view, camera, palette, wallLook] = [useView(), useCamera(), usePalette(), useWallLook()];
  const [cell, probeLine] = [usePickedCell(), useProbeLine()];
  const line = view.mode === 'results' ? probeLine : undefined;
  return useMemo(
    () => ({ view, camera, palette, wallLook, pointers: { cell, line } }),
    [view, camera, palette, wallLook, cell, line],
  );
}

function useIsBusy(isResults: boolean): boolean {
  const isMeshing = usePreview(({ isBusy }) => isBusy);
  const isReading = useResults(({ isBusy = false }) => isBusy);
  const isComparing = useCompared(({ isBusy = false }) => isBusy);
  return isResults ? isReading || isComparing : isMeshing;
}

export function Viewport() {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [size, subjects, setting] = [useSize(frame), useSubjects(), useSetting()];
  const shots = useMemo(() => shotsOf(subjects, setting, size), [subjects, setting, size]);
  const [drawn, setDrawn] = useState<readonly Shot[]>([]);
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    const request = requestAnimationFrame(() => {
      try {
        if (canvas.current) drawShots(shots, canvas.current, size, devicePixelRatio);
        useShown.setState({ shown: { subjects, setting, size } });
        setDrawn(shots);
        setFailure(undefined);
      } catch (error) {
        setFailure(`The view could not be drawn. It needs WebGL 2. (${messageOf(error)})`);
      }
    });
    return () => cancelAnimationFrame(request);
  }, [shots, subjects, setting, size]);
  const isResults = setting.view.mode === 'results';
  const isBusy = useIsBusy(isResults);
  const { cell, line } = setting.pointers ?? {};
  const isDrawing = useInspection((inspection) => Boolean(line && inspection.isDrawing));
  const lens = shots.at(0)?.lens;
  return (
    <>
      <ViewBar />
      <div className="viewport" ref={frame}>
        <canvas
          ref={canvas}
          role="img"
          tabIndex={0}
          data-drawing={isDrawing}
          aria-label={describe(drawn)}
          aria-busy={!lens || drawn !== shots || isBusy}
          {...(lens && gestures(lens, toolFor(shots, isDrawing)))}
        />
        {lens && setting.view.mode === 'geometry' && <SetupOverlay lens={lens} />}
        {failure && <p className="empty error">{failure}</p>}
        {cell && lens && (
          <CellCard
            cell={cell}
            scene={lens.scene}
            isOnLeft={lens.toScreen(cell.centre)[0] > 0.6 * size.width}
          />
        )}
        {isResults ? <ResultsStatus /> : <PreviewStatus />}
      </div>
    </>
  );
}
