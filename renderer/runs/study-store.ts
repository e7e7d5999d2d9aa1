import { useCallback } from 'react';
import { create } from 'zustand';
import type { RunState } from '../../main/host/protocol.ts';
import { unpackError } from '../../solver/common/errors.ts';
import type { CaseText } from '../../solver/messages/case-text.ts';
import type { PastStudy } from '../../solver/process/past-runs.ts';
import { useCase } from '../case/case-store.ts';
import { fileNameOf, stemOf } from '../files/choose-path.ts';
import { host } from '../host/connection.ts';
import { useFetched } from '../host/use-fetched.ts';
import { useLayout } from '../shell/layout-store.ts';
import { followTask } from './run-store.ts';

/** The latest study or sweep, whose progress is that of its current run, and the next study's factors. */
export const useStudy = create<{ readonly state?: RunState; readonly factors?: number[] }>(
  () => ({}),
);

export const followStudy = (): Promise<void> =>
  followTask(
    () => host.studyState(),
    (state) => useStudy.setState({ state }),
  );

export async function startStudy(start: (source: CaseText) => Promise<RunState>): Promise<void> {
  const { source, setup } = useCase.getState();
  if (!setup) return useLayout.setState({ bottom: 'problems' });
  useStudy.setState({ state: await start(source) });
  await followStudy();
}

/** The open case's newest study of a kind, and why it failed if it did. */
export function useLastStudy<Result extends { failure?: string }>(
  kind: RunState['study'],
  list: (request: { folder: string }) => Promise<PastStudy<Result>[]>,
): { study?: PastStudy<Result>; failure?: string } {
  const { folder, file } = useCase(({ source }) => source);
  const latest = useStudy(({ state }) =>
    state?.study === kind && state?.source.file === file ? state : undefined,
  );
  const stage = [latest?.folder, latest?.status, latest?.progress?.run].join();
  // oxlint-disable-next-line react-hooks/exhaustive-deps -- Its results change with the study's stage.
  const load = useCallback(() => list({ folder }), [list, folder, stage]);
  const study = useFetched(load).value?.find((past) =>
    latest ? past.folder === latest.folder : fileNameOf(past.folder).startsWith(`${stemOf(file)}-`),
  );
  return {
    study,
    failure: latest?.error ? unpackError(latest.error).message : study?.result.failure,
  };
}
