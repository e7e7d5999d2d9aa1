import { useMemo } from 'react';
import { type Problem, unpackError } from '../../solver/common/errors.ts';
import { useCase } from '../case/case-store.ts';
import { useForecast } from '../forecast/forecast-store.ts';
import { usePreview } from '../preview/preview-store.ts';
import { useRun } from '../runs/run-store.ts';
import { problemsOf } from './problems-of.ts';

const NONE: readonly Problem[] = [];

/** Why the latest run failed, for as long as the case is as it was run. */
function useRunProblems(): readonly Problem[] {
  const { text, file } = useCase(({ source }) => source);
  const run = useRun(({ state }) => (state?.status === 'failed' ? state : undefined));
  return useMemo(() => {
    if (run?.source.text !== text) return NONE;
    if (run.error) return problemsOf(unpackError(run.error), file);
    return [{ file, cause: run.summary?.failure ?? 'The run failed.' }];
  }, [run, text, file]);
}

function useRefusals(): readonly Problem[] {
  const text = useCase(({ source }) => source.text);
  return useForecast((state) => (state.text === text && state.problems) || NONE);
}

/** What is wrong with the case, from the first stage that finds anything. */
export function useProblems(): readonly Problem[] {
  const stages = [
    useCase(({ problems }) => problems),
    usePreview(({ problems }) => problems),
    useRunProblems(),
    useRefusals(),
  ];
  return stages.find((problems) => problems.length > 0) ?? NONE;
}

const NO_WARNINGS: readonly string[] = [];

const useMeshWarnings = (): readonly string[] =>
  usePreview(({ scene, problems }) =>
    problems.length === 0 && scene?.report ? scene.report.warnings : NO_WARNINGS,
  );

/** Those of the mesh, and those of the case's run or, until it has one, of its forecast. */
export function useWarnings(): readonly string[] {
  const text = useCase(({ source }) => source.text);
  const foreseen = useForecast((state) => state.text === text && state.forecast?.warnings);
  const found = useRun(({ state }) => state?.source.text === text && state.summary?.warnings);
  return useMeshWarnings().concat(found || foreseen || []);
}
