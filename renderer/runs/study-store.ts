import { create } from 'zustand';
import type { RunState } from '../../main/host/protocol.ts';
import { useCase } from '../case/case-store.ts';
import { host } from '../host/connection.ts';
import { useLayout } from '../shell/layout-store.ts';
import { followTask } from './run-store.ts';

/** The latest convergence study, whose progress is that of its current run, and the next one's factors. */
export const useStudy = create<{ readonly state?: RunState; readonly factors?: number[] }>(
  () => ({}),
);

export const followStudy = (): Promise<void> =>
  followTask(
    () => host.studyState(),
    (state) => useStudy.setState({ state }),
  );

export async function startStudy(factors: readonly number[]): Promise<void> {
  const { source, setup } = useCase.getState();
  if (!setup) return useLayout.setState({ bottom: 'problems' });
  useStudy.setState({ state: await host.startStudy({ source, factors: [...factors] }) });
  await followStudy();
}
