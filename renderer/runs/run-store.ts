import { create } from 'zustand';
import type { RunState } from '../../main/host/protocol.ts';
import { useCase } from '../case/case-store.ts';
import { host, useConnection } from '../host/connection.ts';
import { pause } from '../host/latest.ts';
import { useLayout } from '../shell/layout-store.ts';
import { useView } from '../viewport/view-store.ts';

const POLL_MS = 200;

export const useRun = create<{ readonly state?: RunState }>(() => ({}));

export const isActive = (run: RunState | undefined): boolean =>
  run?.status === 'running' || run?.status === 'stopping';

/** Asks for the run's state until it ends. Asking, not being told, lets a slow window skip ahead. */
async function followRun(): Promise<void> {
  while (!useConnection.getState().isLost) {
    const state = await host.runState().catch(() => undefined);
    const wasActive = isActive(useRun.getState().state);
    useRun.setState({ state });
    if (wasActive && state?.status === 'failed') showWhyItFailed(state);
    if (!isActive(state)) return;
    await pause(POLL_MS);
  }
}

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

export async function startRun(): Promise<void> {
  const { source, setup } = useCase.getState();
  if (isActive(useRun.getState().state)) return;
  if (!setup) return useLayout.setState({ bottom: 'problems' });
  useRun.setState({ state: await host.startRun({ source }) });
  useView.setState({ mode: 'results', frame: undefined });
  if (setup.monitors.length > 0) useLayout.setState({ bottom: 'monitors' });
  await followRun();
}

export const stopRun = (): Promise<void> => host.stopRun();
