import type { Vector } from '../../solver/common/vector.ts';
import { pickBoundary } from '../handles/pick-boundary.ts';
import { useInspection } from '../inspection/inspection-store.ts';
import { withinDomain } from '../inspection/probe-line.ts';
import type { Pixels } from './camera.ts';
import type { Tool } from './gestures.ts';
import { placeUnder } from './lens.ts';
import { type Shot, shownSlice } from './shot.ts';

/** Where a pixel lies on the slice of the pane that holds `anchor`. */
function placeAt(shots: readonly Shot[], anchor: Pixels, [x, y]: Pixels): Vector | undefined {
  const { width, height } = shots[0].lens.size;
  const [column, row] = [Math.floor(anchor[0] / width), Math.floor(anchor[1] / height)];
  const shot = shots[column + row] ?? shots[0];
  const slice = shownSlice(shot, shot.view);
  return slice && placeUnder(shot.lens, slice, [x - column * width, y - row * height]);
}

/** What the left button does in the view's mode. */
export function toolFor(shots: readonly Shot[], isDrawing: boolean): Tool {
  const drawLine: Tool['drag'] = (from, to, isDone) => {
    const [start, end] = [from, to].map((pixels) => placeAt(shots, from, pixels));
    if (start && end)
      useInspection.setState({
        line: [withinDomain(start), withinDomain(end)],
        isDrawing: !isDone,
      });
  };
  return {
    click(at) {
      if (shots[0].view.mode === 'geometry') return pickBoundary(shots[0].lens, at);
      const place = placeAt(shots, at, at);
      const isInside = place?.every((share) => share >= 0 && share <= 1);
      useInspection.setState({ place: isInside ? place : undefined });
    },
    cancel: () => useInspection.setState({ place: undefined, isDrawing: false }),
    drag: isDrawing ? drawLine : undefined,
  };
}
