import { Pause, Play, SkipForward, StepBack, StepForward } from 'lucide-react';
import { useEffect, useState } from 'react';
import { IconButton } from '../controls/buttons.tsx';
import { Slider } from '../controls/choices.tsx';
import { useView } from '../viewport/view-store.ts';
import { frameAt, useResults } from './results-store.ts';
import { isActive, useRun } from './run-store.ts';
import './runs.css';

const FRAME_MS = 100;

/** Shows a saved frame, or with none, the newest state. */
const goTo = (frame: number | undefined): void => useView.setState({ mode: 'results', frame });

export const goToTime = (time: number): void => goTo(frameAt(useResults.getState(), time));

/** Steps on once the frame before is on the screen, so that no frame is skipped. */
function usePlayback(lastFrame: number) {
  const [isPlaying, setIsPlaying] = useState(false);
  const shown = useResults(({ frame }) => frame);
  const { frame: asked, mode } = useView();
  useEffect(() => {
    if (!isPlaying || (mode === 'results' && shown !== asked && asked !== undefined))
      return undefined;
    const goesOn = mode === 'results' && asked !== undefined && asked < lastFrame;
    const timer = setTimeout(() => (goesOn ? goTo(asked + 1) : setIsPlaying(false)), FRAME_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, mode, shown, asked, lastFrame]);
  return [isPlaying, setIsPlaying] as const;
}

export function Timeline() {
  const count = useResults(({ record }) => record?.frameTimes.length ?? 0);
  const asked = useView(({ frame }) => frame);
  const folder = useResults(({ run }) => run?.folder);
  const isRunning = useRun(({ state }) => isActive(state) && state?.folder === folder);
  const last = Math.max(0, count - 1);
  const frame = asked ?? last;
  const [isPlaying, setIsPlaying] = usePlayback(last);
  const togglePlay = (): void => {
    if (!isPlaying) goTo(frame < last ? frame : 0);
    setIsPlaying(!isPlaying);
  };
  const position = count === 0 ? 'No frames' : `Frame ${frame + 1} of ${count}`;
  return (
    <div className="timeline cluster">
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause' : 'Play the frames'}
        isDisabled={count < 2}
        onPress={togglePlay}
      />
      <IconButton
        icon={StepBack}
        label="Previous frame"
        isDisabled={frame === 0}
        onPress={() => goTo(frame - 1)}
      />
      <IconButton
        icon={StepForward}
        label="Next frame"
        isDisabled={frame >= last}
        onPress={() => goTo(frame + 1)}
      />
      <IconButton
        icon={SkipForward}
        label="Follow the newest"
        isDisabled={asked === undefined}
        onPress={() => goTo(undefined)}
      />
      <Slider label="Frame" max={last} value={frame} disabled={count === 0} onChange={goTo} />
      <output aria-label="Shown frame" className="muted nowrap">
        {isRunning && asked === undefined ? 'Live' : position}
      </output>
    </div>
  );
}
