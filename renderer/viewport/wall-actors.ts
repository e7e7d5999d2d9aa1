import vtkPlane from '@kitware/vtk.js/Common/DataModel/Plane';
import type vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import type vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import { vectorOf } from '../../solver/common/vector.ts';
import type { Scene, Slice } from '../../solver/view/scene.ts';
import { cycled, type Palette, rgbOf } from '../shell/palette.ts';
import { actorOf, linesActor, mapperOf, polyDataOf } from './actors.ts';
import type { WallStyle } from './view-store.ts';

const GLASS_OPACITY = 0.22;

export interface WallLook {
  readonly style: WallStyle;
  readonly palette: Palette;
  /** The name of the walls to pick out. */
  readonly selected?: string;
  readonly slice?: Slice;
  /** Whether the camera is on the high side of the slice. */
  readonly isSeenFromAbove: boolean;
}

/** The plane that takes away the walls between the camera and the slice. */
function cuttingPlane({ axis, offset }: Slice, isSeenFromAbove: boolean): vtkPlane {
  const along = (length: number): [number, number, number] => [
    ...vectorOf((other) => (other === axis ? length : 0)),
  ];
  return vtkPlane.newInstance({ origin: along(offset), normal: along(isSeenFromAbove ? -1 : 1) });
}

function surfaceActor(mapper: vtkMapper, colour: string, style: WallStyle): vtkActor {
  const actor = actorOf(mapper);
  const property = actor.getProperty();
  property.setColor(...rgbOf(colour));
  property.set({
    ambient: 0.3,
    diffuse: 0.7,
    opacity: style === 'glass' ? GLASS_OPACITY : 1,
  });
  return actor;
}

/** Prepares a scene's walls once. The function it returns dresses them. */
export function wallActors({ walls, dimension }: Scene): (look: WallLook) => vtkActor[] {
  const mappers =
    dimension === 3 ? walls.map(({ corners }) => mapperOf(polyDataOf(corners, 3))) : [];
  return ({ style, palette, selected = '', slice, isSeenFromAbove }) =>
    walls.flatMap(({ names, corners }, index) => {
      const highlight = names.includes(selected) ? palette.selectedWall : undefined;
      if (dimension === 2)
        return linesActor(corners, highlight ?? palette.wallLine, highlight ? 2.5 : 1.2);
      if (style === 'hidden') return [];
      mappers[index].removeAllClippingPlanes();
      if (slice && style === 'cut')
        mappers[index].addClippingPlane(cuttingPlane(slice, isSeenFromAbove));
      return surfaceActor(mappers[index], highlight ?? cycled(palette.walls, index), style);
    });
}
