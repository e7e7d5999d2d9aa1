import { create } from 'zustand';
import type { RunState } from '../../main/host/protocol.ts';
import type { RunId } from '../../solver/messages/view.ts';
import { useCase } from '../case/case-store.ts';
import { host, useConnection } from '../host/connection.ts';
import { pause } from '../host/latest.ts';
import { useLayout } from '../shell/layout-store.ts';
import { useView } from '../viewport/view-store.ts';

const POLL_MS = 200;

export const useRun = create<{ readonly state?: RunState }>(() => ({}));

export const isActive = (run: RunState | undefined): boolean =>
  run?.status === 'running' || run?.status === 'paused' || run?.status === 'stopping';

/** Asks for a task's state until it ends. Asking, not being told, lets a slow window skip ahead. */
export async function followTask(
  ask: () => Promise<RunState | undefined>,
  take: (state: RunState | undefined) => void,
): Promise<void> {
  while (!useConnection.getState().isLost) {
    const state = await ask().catch(() => undefined);
    take(state);
    if (!isActive(state)) return;
    await pause(POLL_MS);
  }
}

const followRun = (): Promise<void> =>
  followTask(
    () => host.runState(),
    (state) => {
      const wasActive = isActive(useRun.getState().state);
      useRun.setState({ state });
      if (wasActive && state?.status === 'failed') showWhyItFailed(state);
    },
  );

/** Takes up a run that is still going from before the page was loaded. */
export async function rejoinRun(): Promise<void> {
  const following = followRun();
  if (isActive(await host.runState())) useView.setState({ mode: 'results' });
  await following;
}

function showWhyItFailed({ progress }: RunState): void {
  useLayout.setState({ bottom: 'problems' });
  if (!progress) useView.setState({ mode: 'geometry' });
}

async function showLive(state: RunState): Promise<void> {
  useRun.setState({ state });
  useView.setState({ mode: 'results', frame: undefined });
  await followRun();
}

/** Starts a run of the open case, or lets a paused one go on. */
export async function startRun(): Promise<void> {
  const { source, setup } = useCase.getState();
  const { state } = useRun.getState();
  if (state?.status === 'paused') return togglePause();
  if (isActive(state)) return;
  if (!setup) return useLayout.setState({ bottom: 'problems' });
  const started = await host.startRun({ source });
  const isIdle = ['mesh', 'problems'].includes(useLayout.getState().bottom);
  if (setup.monitors.length > 0 && isIdle) useLayout.setState({ bottom: 'monitors' });
  await showLive(started);
}

/** Goes on with a run that was stopped, from its newest checkpoint. */
export const resumeRun = async ({ source, folder }: RunId): Promise<void> =>
  showLive(await host.resumeRun({ source, folder }));

export const togglePause = (): Promise<void> =>
  host.pauseRun({ isPaused: useRun.getState().state?.status !== 'paused' });
