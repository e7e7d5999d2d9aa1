import '@kitware/vtk.js/Rendering/Profiles/Volume';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData';
import vtkPiecewiseFunction from '@kitware/vtk.js/Common/DataModel/PiecewiseFunction';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction';
import vtkVolume from '@kitware/vtk.js/Rendering/Core/Volume';
import vtkVolumeMapper from '@kitware/vtk.js/Rendering/Core/VolumeMapper';
import { type Vector, vectorOf } from '../../../solver/common/vector.ts';
import type { Lattice } from '../../../solver/view/scene.ts';
import { type ColourScale, colourTable, scaleKey, shareOn, STEPS } from '../colours.ts';
import type { Shot } from '../shot.ts';
import { arrayOf, type Cast, onChange, polyDataOf } from './props.ts';

export function castIsosurface(cast: Cast, { picture, legend }: Shot): void {
  const surface = picture?.isosurface;
  if (!surface?.triangles.length || !legend) return;
  cast('isosurface')
    .shapeWithValues(surface.values, legend.scale, () => {
      const data = polyDataOf(surface.points, 3, surface.triangles);
      data.getPointData().setNormals(arrayOf(3, surface.normals));
      return data;
    })
    .asSurface();
}

/** Each point's shade of the colour map, and the commonest shade, which the solid is given too. */
function shadesOf(
  { values }: Lattice,
  scale: ColourScale,
): { shades: Uint8Array; ambient: number } {
  const shareOf = shareOn(scale);
  const shades = new Uint8ClampedArray(values.length);
  const counts = new Uint32Array(STEPS);
  for (let point = 0; point < values.length; point++) {
    if (Number.isNaN(values[point])) continue;
    shades[point] = shareOf(values[point]) * (STEPS - 1);
    counts[shades[point]]++;
  }
  const ambient = counts.indexOf(Math.max(...counts));
  values.forEach((value, point) => Number.isNaN(value) && (shades[point] = ambient));
  return { shades: new Uint8Array(shades.buffer), ambient };
}

/** A field as a cloud that is clear at its commonest value, and denser the further it is from that. */
export class Cloud {
  readonly volume = vtkVolume.newInstance();
  readonly #mapper = vtkVolumeMapper.newInstance({ autoAdjustSampleDistances: false });
  readonly #onChange = onChange();

  constructor() {
    this.volume.setMapper(this.#mapper);
    this.volume.getProperty().setInterpolationTypeToLinear();
  }

  show(lattice: Lattice, scale: ColourScale, { scene, lens, view }: Shot): void {
    const spacing = vectorOf(
      (axis) => (scene.extent[axis] * lens.stretch[axis]) / lattice.size[axis],
    );
    this.#onChange([lattice, scaleKey(scale), spacing.join()], () =>
      this.#fill(lattice, scale, spacing),
    );
    // The densest shade is half opaque over this distance, from the whole domain down to 1/400 of it.
    this.volume.getProperty().setScalarOpacityUnitDistance(0, 400 ** -view.volumeOpacity);
  }

  #fill(lattice: Lattice, scale: ColourScale, spacing: Vector): void {
    const { shades, ambient } = shadesOf(lattice, scale);
    const image = vtkImageData.newInstance();
    image.setDimensions([...lattice.size]);
    image.setSpacing([...spacing]);
    image.setOrigin([...vectorOf((axis) => spacing[axis] / 2)]);
    image.getPointData().setScalars(arrayOf(1, shades));
    this.#mapper.setInputData(image);
    const diagonal = Math.hypot(...spacing.map((step, axis) => step * lattice.size[axis]));
    this.#mapper.setSampleDistance(Math.max(Math.min(...spacing), diagonal / 400));
    const [colours, opacities] = [
      vtkColorTransferFunction.newInstance(),
      vtkPiecewiseFunction.newInstance(),
    ];
    const table = colourTable(scale.map);
    const reach = Math.max(ambient, STEPS - 1 - ambient);
    for (const shade of new Set([
      ambient,
      ...Array.from({ length: 52 }, (_shade, knot) => 5 * knot),
    ])) {
      const [red, green, blue] = table.subarray(4 * shade);
      colours.addRGBPoint(shade, red / 255, green / 255, blue / 255);
      opacities.addPoint(shade, 0.5 * (Math.abs(shade - ambient) / reach) ** 2);
    }
    this.volume.getProperty().setRGBTransferFunction(0, colours);
    this.volume.getProperty().setScalarOpacity(0, opacities);
  }
}
