import vtkPlane from '@kitware/vtk.js/Common/DataModel/Plane';
import { alongAxis } from '../../../solver/common/vector.ts';
import type { Slice } from '../../../solver/view/scene.ts';
import { cycled } from '../../shell/palette.ts';
import { axesOf } from '../camera.ts';
import { inkOn } from '../colours.ts';
import { type Shot, shownSlice } from '../shot.ts';
import { type Cast, polyDataOf, type Prop } from './props.ts';

const GLASS_OPACITY = 0.22;

/** Takes away what lies between the camera and the slice. */
function cutAt({ mapper }: Prop, { axis, offset }: Slice, { lens }: Shot): void {
  if (mapper.getNumberOfClippingPlanes() === 0) mapper.addClippingPlane(vtkPlane.newInstance());
  const [plane] = mapper.getClippingPlanes();
  plane.setOrigin(...alongAxis(axis, offset * lens.stretch[axis]));
  plane.setNormal(...alongAxis(axis, axesOf(lens.pose).toward[axis] > 0 ? -1 : 1));
}

export function castWalls(cast: Cast, shot: Shot): void {
  const { scene, slice, picture, view, palette, legend, wallLook } = shot;
  const style = slice ? view.walls : 'solid';
  const cut = style === 'cut' ? shownSlice(shot, view) : undefined;
  scene.walls.forEach(({ names, corners }, index) => {
    const look = wallLook?.(names);
    const colour = look?.isSelected ? palette.selectedWall : look?.colour;
    if (look?.isHidden) return;
    if (scene.dimension === 2) {
      cast(`wall line ${index}`)
        .shape([corners], () => polyDataOf(corners, 2))
        .asLines(
          colour ? 2.5 : 1.2,
          colour ?? (picture ? inkOn(legend?.scale.map) : palette.wallLine),
        );
      return;
    }
    if (style === 'hidden') return;
    const values = legend && picture?.wallValues?.[index];
    const prop = cast(`wall ${index} ${Boolean(cut)} ${Boolean(values)}`);
    if (values) prop.shapeWithValues(values, legend.scale, () => polyDataOf(corners, 3));
    else prop.shape([corners], () => polyDataOf(corners, 3));
    prop.asSurface(
      values ? undefined : (colour ?? cycled(palette.walls, index)),
      style === 'glass' ? GLASS_OPACITY : 1,
    );
    if (cut) cutAt(prop, cut, shot);
    // With no slice to cut at, a wall shows only from the fluid's side, which lays a pipe open.
    prop.property.setFrontfaceCulling(style === 'cut' && !cut);
  });
}
