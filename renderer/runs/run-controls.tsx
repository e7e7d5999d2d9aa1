import { Play, Square } from 'lucide-react';
import type { RunState } from '../../main/host/protocol.ts';
import { Button } from '../controls/buttons.tsx';
import { formatCount, formatWait } from '../controls/format.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { perform } from '../shell/commands.ts';
import { isActive, useRun } from './run-store.ts';

function describe({ status, progress, summary }: RunState): string {
  if (status === 'stopping') return 'Stopping…';
  if (status === 'failed') return 'Failed';
  if (status === 'running') {
    if (!progress) return 'Starting…';
    const { fraction, secondsLeft } = progress;
    const left = secondsLeft === undefined ? '' : `, ${formatWait(secondsLeft)} left`;
    return `${Math.floor(100 * fraction)}%${left}`;
  }
  const steps = formatCount(summary?.steps ?? progress?.steps ?? 0);
  return `${status === 'finished' ? 'Finished' : 'Stopped'} after ${steps} steps`;
}

function RunButton({ run }: { run?: RunState }) {
  if (run?.status === 'stopping') {
    return (
      <Button hint="End the solver without waiting for its step" onPress={() => perform('stop')}>
        Force stop
      </Button>
    );
  }
  if (run?.status === 'running') return <CommandButton name="stop" icon={Square} look="plain" />;
  return <CommandButton name="run" icon={Play} look="primary" />;
}

export function RunControls() {
  const run = useRun(({ state }) => state);
  return (
    <>
      <output
        aria-label="Run status"
        aria-live="off"
        className={run?.status === 'failed' ? 'error' : 'muted nowrap'}
        title={run?.folder}
      >
        {run && describe(run)}
      </output>
      {isActive(run) && <progress aria-label="Run progress" value={run?.progress?.fraction} />}
      <RunButton run={run} />
    </>
  );
}
