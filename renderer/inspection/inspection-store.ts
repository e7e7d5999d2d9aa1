import { useMemo } from 'react';
import { create } from 'zustand';
import { type Vector, vectorOf } from '../../solver/common/vector.ts';
import type { CellFacts } from '../../solver/view/inspection/cell-facts.ts';
import type { Scene } from '../../solver/view/scene.ts';
import { useCase } from '../case/case-store.ts';
import { host } from '../host/connection.ts';
import { useFetched } from '../host/use-fetched.ts';
import { usePreview } from '../preview/preview-store.ts';
import { momentOf, useResults } from '../runs/results-store.ts';
import { FACING } from '../viewport/camera.ts';
import { planeOf, useCamera, useView } from '../viewport/view-store.ts';

/** Places are shares of the domain. */
interface Inspection {
  /** Where the user last clicked. */
  readonly place?: Vector;
  readonly line?: readonly [Vector, Vector];
  readonly plot: 'line' | 'history';
  /** Whether a drag in the view draws the line. */
  readonly isDrawing?: boolean;
}

export const useInspection = create<Inspection>(() => ({ plot: 'line' }));

useCase.subscribe(({ serial }, earlier) => {
  if (serial !== earlier.serial) useInspection.setState({ plot: 'line' }, true);
});

/** The cell that was clicked, in the mesh or in the frame that is shown. */
export function usePickedCell(): CellFacts | undefined {
  const place = useInspection((inspection) => inspection.place);
  const mode = useView((view) => view.mode);
  const source = usePreview((preview) => (preview.scene?.report ? preview.source : undefined));
  const { lane, run, frame, picture } = useResults();
  const load = useMemo(() => {
    if (!place || mode === 'geometry') return undefined;
    if (mode === 'mesh') return source && (() => host.meshCell({ lane: 'preview', source, place }));
    const moment = picture && momentOf({ lane, run, frame });
    return moment && (() => host.runCell({ ...moment, place }));
  }, [place, mode, source, lane, run, frame, picture]);
  return useFetched(load).value;
}

/** A jump shows this many cells from top to bottom. */
const CELLS_IN_VIEW = 12;

/** Shows the mesh through a place, and picks the cell there. With a `level`, it zooms in on that. */
export function jumpTo(scene: Scene, place: Vector, level?: number): void {
  const view = useView.getState();
  const { axis } = planeOf(view, scene.dimension);
  const { exaggeration = scene.exaggeration } = view;
  const sides = vectorOf(
    (along) => scene.extent[along] * (along === scene.dimension - 1 ? exaggeration : 1),
  );
  useView.setState({ mode: 'mesh', plane: { axis, position: place[axis] } });
  useInspection.setState({ place });
  if (level === undefined) return useCamera.setState({}, true);
  const cellSides = sides.map((side, along) =>
    along === axis ? 0 : side / scene.levels[level].cells[along],
  );
  const focus = vectorOf((along) => place[along] * sides[along]);
  useCamera.setState(
    { ...FACING[axis], focus, span: CELLS_IN_VIEW * Math.max(...cellSides) },
    true,
  );
}
