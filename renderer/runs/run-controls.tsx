import { Pause, Play, Square } from 'lucide-react';
import type { RunState } from '../../main/host/protocol.ts';
import { Button, IconButton } from '../controls/buttons.tsx';
import { formatCount, formatNumber, formatWait } from '../controls/format.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { commandHint, perform } from '../shell/commands.ts';
import { isActive, useRun } from './run-store.ts';

function describe({ status, progress, summary }: RunState): string {
  if (status === 'stopping') return 'Stopping…';
  if (status === 'failed') return 'Failed';
  if (status === 'paused') return `Paused at ${Math.floor(100 * (progress?.fraction ?? 0))}%`;
  if (status === 'running') {
    if (!progress) return 'Starting…';
    const { fraction, secondsLeft, change } = progress;
    if (change !== undefined) return `Settling, at ${formatNumber(change, 2)} /s`;
    const left = secondsLeft === undefined ? '' : `, ${formatWait(secondsLeft)} left`;
    return `${Math.floor(100 * fraction)}%${left}`;
  }
  const steps = summary?.steps ?? progress?.steps ?? 0;
  const ending = summary?.steady ? 'Finished, steady' : 'Finished';
  const outcome = status === 'finished' ? ending : 'Stopped';
  return steps > 1 ? `${outcome} after ${formatCount(steps)} steps` : outcome;
}

function RunButton({ run }: { run?: RunState }) {
  if (run?.status === 'stopping') {
    return (
      <Button hint="End the solver without waiting for its step" onPress={() => perform('stop')}>
        Force stop
      </Button>
    );
  }
  if (!isActive(run)) return <CommandButton name="run" icon={Play} look="primary" />;
  const isPaused = run?.status === 'paused';
  return (
    <>
      <IconButton
        icon={isPaused ? Play : Pause}
        label={isPaused ? 'Continue the run' : 'Pause the run'}
        hint={commandHint('pause')}
        onPress={() => perform('pause')}
      />
      <CommandButton name="stop" icon={Square} look="plain" />
    </>
  );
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
