import { cycled } from '../../shell/palette.ts';
import { inkOn } from '../colours.ts';
import { type Shot, shownSlice } from '../shot.ts';
import { blockEdges, boxOutlines } from './outlines.ts';
import { type Cast, polyDataOf } from './props.ts';

/** The domain, and the boxes on the slice. Over results, those of the base level would only be clutter. */
export function castOutlines(cast: Cast, { scene, slice, view, palette }: Shot): void {
  const { extent, levels } = scene;
  cast('domain')
    .shape([extent], () => polyDataOf(Float32Array.from(blockEdges([0, 0, 0], extent)), 2))
    .asLines(1, palette.outline);
  if (!slice || !view.showsBoxes || view.mode === 'geometry') return;
  const isMesh = view.mode === 'mesh';
  levels.forEach((level, index) => {
    if (index === 0 && !isMesh) return;
    cast(`${view.mode} boxes ${index}`)
      .shape([level, slice.axis, slice.offset], () =>
        polyDataOf(boxOutlines(scene, level, slice), 2),
      )
      .asLines(isMesh ? 1.5 : 1, cycled(isMesh ? palette.levels : palette.levelsOverField, index));
  });
}

export function castFlowLines(cast: Cast, shot: Shot): void {
  const { picture, legend, view, palette } = shot;
  if (!picture || !legend) return;
  const ink = shownSlice(shot, view) ? inkOn(legend.scale.map) : palette.text;
  for (const name of ['arrows', 'streamlines'] as const) {
    const { ends, values } = picture[name] ?? {};
    if (!ends?.length) continue;
    const build = () => polyDataOf(ends, 2);
    if (values) cast(`coloured ${name}`).shapeWithValues(values, legend.scale, build).asLines(1.8);
    else cast(name).shape([ends], build).asLines(1, ink);
  }
}
