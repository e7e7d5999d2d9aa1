import { VELOCITY_NAMES } from '../../case/schema/fields.ts';
import { type Vector, vectorOf } from '../../common/vector.ts';
import type { Wish } from '../../messages/view.ts';
import { VOLUME_FRACTION } from '../../output/cell-fields.ts';
import type { Field } from '../fields/field.ts';
import type { FrameFields } from '../fields/frame-fields.ts';
import type { Outline, Picture, Segments } from '../scene.ts';
import { arrowsOf } from './arrows.ts';
import { type Flow, placeOf, velocityFrom } from './flow.ts';
import { streamlinesOf } from './streamlines.ts';

/** The arrows and streamlines that are wished for. Streamlines in space take the `shown` field. */
export function flowMarks(
  outline: Outline,
  fields: FrameFields,
  wish: Wish,
  shown: Field,
): Pick<Picture, 'arrows' | 'streamlines'> {
  const { dimension } = outline;
  const { plane, arrows, streamlines, exaggeration = outline.exaggeration } = wish;
  const stretch = vectorOf((axis) => (axis === dimension - 1 ? exaggeration : 1));
  const extent = vectorOf((axis) => outline.extent[axis] * stretch[axis]);
  const { cells } = shown.levels[shown.levels.length - 1];
  function flowOf(inSpace: boolean): Flow {
    const components = VELOCITY_NAMES.map((name, axis) =>
      inSpace || axis !== plane.axis ? fields.get(name) : undefined,
    );
    return {
      extent,
      axis: plane.axis,
      offset: plane.position * extent[plane.axis],
      cellSize: Math.min(...extent.slice(0, dimension).map((side, axis) => side / cells[axis])),
      velocityAt: velocityFrom(components, fields.get(VOLUME_FRACTION), { extent, stretch }),
    };
  }
  const segmentsOf = (ends: readonly Vector[], isColoured = false): Segments => ({
    ends: Float32Array.from(ends.flat(), (entry, index) => entry / stretch[index % 3]),
    values: isColoured
      ? Float32Array.from(ends, (end) => shown.at(...placeOf(extent, end)))
      : undefined,
  });
  const inSpace = streamlines?.inSpace ?? false;
  return {
    arrows: arrows ? segmentsOf(arrowsOf(flowOf(false), arrows)) : undefined,
    streamlines:
      streamlines &&
      segmentsOf(streamlinesOf(flowOf(inSpace), streamlines.density, !inSpace), inSpace),
  };
}
