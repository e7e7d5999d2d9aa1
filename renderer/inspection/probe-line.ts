import { useMemo } from 'react';
import { type Vector, vectorOf } from '../../solver/common/vector.ts';
import { useLayout } from '../shell/layout-store.ts';
import { useResults } from '../runs/results-store.ts';
import { planeOf, useView } from '../viewport/view-store.ts';
import { useInspection } from './inspection-store.ts';

export const withinDomain = (place: Vector): Vector =>
  vectorOf((axis) => Math.max(0, Math.min(1, place[axis])));

/** The line that is being plotted. Until the user draws one, it crosses the middle of the slice. */
export function useProbeLine(): readonly [Vector, Vector] | undefined {
  const { line, plot } = useInspection();
  const isOpen = useLayout(({ bottom }) => bottom === 'probes');
  const dimension = useResults(({ picture }) => picture?.scene.dimension);
  const plane = useView((view) => dimension && planeOf(view, dimension));
  return useMemo(() => {
    if (!isOpen || plot !== 'line' || !plane) return undefined;
    const along = plane.axis === 0 ? 1 : 0;
    const end = (share: number): Vector =>
      vectorOf((axis) => (axis === along ? share : axis === plane.axis ? plane.position : 0.5));
    return line ?? [end(0), end(1)];
  }, [isOpen, plot, plane, line]);
}
