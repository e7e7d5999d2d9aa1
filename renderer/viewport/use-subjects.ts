import { useMemo } from 'react';
import { useCase } from '../case/case-store.ts';
import { textAt } from '../case/plain-values.ts';
import { useWallColour } from '../handles/condition-colours.ts';
import { usePreview } from '../preview/preview-store.ts';
import { subjectsOf, useCompared, useResults } from '../runs/results-store.ts';
import { useHidden } from '../tree/hidden-store.ts';
import type { Setting, Subject } from './shot.ts';
import { useView } from './view-store.ts';

/** What the current mode looks at: the open case, a run, or two runs. */
export function useSubjects(): Subject[] {
  const mode = useView((view) => view.mode);
  const { scene, slice } = usePreview();
  const { run, picture } = useResults();
  const { run: otherRun, picture: otherPicture } = useCompared();
  const ofCase = useMemo(
    () =>
      scene ? [{ scene, slice: mode === 'mesh' || scene.dimension === 2 ? slice : undefined }] : [],
    [mode, scene, slice],
  );
  const ofRuns = useMemo(
    () =>
      subjectsOf([
        { run, picture },
        { run: otherRun, picture: otherPicture },
      ]),
    [run, picture, otherRun, otherPicture],
  );
  return mode === 'results' && picture ? ofRuns : ofCase;
}

/** In Geometry mode, walls show their conditions, and what is selected or hidden in the tree. */
export function useWallLook(): Setting['wallLook'] {
  const isGeometry = useView(({ mode }) => mode === 'geometry');
  const selected = useCase(({ data, selection }) =>
    selection[0] === 'boundaries' ? String(selection[1]) : textAt(data, [...selection, 'name']),
  );
  const [colourOf, hidden] = [useWallColour(), useHidden(({ names }) => names)];
  return useMemo(() => {
    if (!isGeometry) return undefined;
    return (names) => ({
      colour: colourOf(names),
      isSelected: names.includes(selected),
      isHidden: names.some((name) => hidden.includes(name)),
    });
  }, [isGeometry, selected, colourOf, hidden]);
}
