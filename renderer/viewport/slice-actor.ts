// A slice is the true polygons of the fluid, coloured by a texture with one pixel for each cell.
// A new frame then costs one upload, and no geometry.
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData';
import type vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkTexture from '@kitware/vtk.js/Rendering/Core/Texture';
import type { Slice, SliceLayer } from '../../solver/view/scene.ts';
import { actorOf, extendShader, mapperOf, polyDataOf } from './actors.ts';

/**
 * A clear pixel is a cell without a value. Dividing by the filtered alpha keeps its black out of
 * its neighbours' colours.
 */
const FILL = `
  if (tcolor.a < 0.02) discard;
  diffuseColor /= tcolor.a;
  opacity = 1.0;`;

/** Darkens the cells' edges, fading out as the cells shrink to a few pixels. */
const GRID = `
  vec2 cell = tcoordVCVSOutput * vec2(textureSize(texture1, 0));
  vec2 perPixel = fwidth(cell);
  vec2 toEdge = abs(fract(cell + 0.5) - 0.5) / perPixel;
  vec2 ink = (1.0 - min(toEdge, 1.0)) * (1.0 - smoothstep(0.12, 0.5, perPixel));
  diffuseColor *= 1.0 - 0.4 * max(ink.x, ink.y);`;

export interface SliceLook {
  readonly isSmooth: boolean;
  readonly showsGrid: boolean;
}

export interface SliceActor {
  readonly actor: vtkActor;
  readonly fractions: Float32Array;
  /** Sets the cells' colours, as red, green, blue and alpha. */
  readonly colour: (pixels: Uint8ClampedArray<ArrayBuffer>) => void;
}

function layerData({ corners, shares }: SliceLayer) {
  const data = polyDataOf(corners, 3);
  data
    .getPointData()
    .setTCoords(vtkDataArray.newInstance({ numberOfComponents: 2, values: shares }));
  return data;
}

export function sliceActors(slice: Slice, look: SliceLook): SliceActor[] {
  return slice.layers.map((layer) => {
    const mapper = mapperOf(layerData(layer));
    extendShader(mapper, '//VTK::TCoord::Impl', FILL + (look.showsGrid ? GRID : ''));
    const texture = vtkTexture.newInstance({ interpolate: look.isSmooth, resizable: true });
    const actor = actorOf(mapper);
    actor.addTexture(texture);
    actor.setForceOpaque(true);
    actor.getProperty().setLighting(false);
    const colour = (pixels: Uint8ClampedArray<ArrayBuffer>): void => {
      const image = vtkImageData.newInstance();
      image.setDimensions(...layer.size, 1);
      const values = new Uint8Array(pixels.buffer);
      image.getPointData().setScalars(vtkDataArray.newInstance({ numberOfComponents: 4, values }));
      texture.setInputData(image);
    };
    return { actor, colour, fractions: layer.fractions };
  });
}
