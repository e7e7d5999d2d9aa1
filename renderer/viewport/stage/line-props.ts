import { cycled } from '../../shell/palette.ts';
import { inkOn, isDark } from '../colours.ts';
import { type Shot, shownSlice } from '../shot.ts';
import { blockEdges, boxOutlines } from './outlines.ts';
import { type Cast, polyDataOf } from './props.ts';

/** The domain and the boxes. Over results, an axis and the base level's boxes would only be clutter. */
export function castOutlines(cast: Cast, shot: Shot): void {
  const { scene, picture, view, lens, palette } = shot;
  const { extent, levels } = scene;
  const floor = picture && lens.mirror === 0 ? -extent[1] : 0;
  cast('domain')
    .shape([extent, floor], () =>
      polyDataOf(Float32Array.from(blockEdges([0, floor, 0], extent)), 2),
    )
    .asLines(1, palette.outline);
  if (!shot.slice || !view.showsBoxes || view.mode === 'geometry') return;
  const slice = shownSlice(shot, view);
  const colours =
    slice && isDark(shot.legend?.scale.map) ? palette.levelsOverField : palette.levels;
  levels.forEach((level, index) => {
    if (index === 0 && picture) return;
    cast(`${picture ? 'thin' : 'wide'} boxes ${index}`)
      .shape([level, slice?.axis, slice?.offset], () =>
        polyDataOf(boxOutlines(scene, level, slice), 2),
      )
      .asLines(picture ? 1 : 1.5, cycled(colours, index));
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
