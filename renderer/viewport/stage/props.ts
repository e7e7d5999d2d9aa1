import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import vtkTexture from '@kitware/vtk.js/Rendering/Core/Texture';
import { rgbOf } from '../../shell/palette.ts';
import { type ColourScale, colourTable, scaleKey, shareOn, STEPS } from '../colours.ts';

/** Does its work only when one of the inputs is not the one that it last had. */
export function onChange(): (inputs: readonly unknown[], work: () => void) => void {
  let last: readonly unknown[] | undefined;
  return (inputs, work) => {
    if (last?.every((input, index) => Object.is(input, inputs[index]))) return;
    last = inputs;
    work();
  };
}

export const arrayOf = (
  numberOfComponents: number,
  values: Float32Array | Uint8Array,
): vtkDataArray => vtkDataArray.newInstance({ numberOfComponents, values });

/** Triangles or segments. Without `order`, they share no corners. */
export function polyDataOf(
  points: Float32Array,
  cornersEach: 2 | 3,
  order?: Uint32Array,
): vtkPolyData {
  const count = order?.length ?? points.length / 3;
  const cells = new Uint32Array(count + count / cornersEach);
  for (let corner = 0, place = 0; corner < count; corner++) {
    if (corner % cornersEach === 0) cells[place++] = cornersEach;
    cells[place++] = order?.[corner] ?? corner;
  }
  const data = vtkPolyData.newInstance();
  data.getPoints().setData(points, 3);
  (cornersEach === 2 ? data.getLines() : data.getPolys()).setData(cells);
  return data;
}

/** One thing on the stage. It lasts from shot to shot, so only what has changed is sent to the GPU. */
export class Prop {
  readonly mapper = vtkMapper.newInstance({ scalarVisibility: false });
  /** The thing itself, and its mirror image. */
  readonly actors = [vtkActor.newInstance(), vtkActor.newInstance()];
  readonly property = this.actors[0].getProperty();
  /** In the shot's pixels, if it is made of lines. */
  lineWidth?: number;
  readonly #onShape = onChange();
  readonly #onPixels = onChange();
  #texture?: vtkTexture;

  constructor() {
    for (const actor of this.actors) {
      actor.setMapper(this.mapper);
      actor.setProperty(this.property);
    }
  }

  shape(inputs: readonly unknown[], build: () => vtkPolyData): this {
    this.#onShape(inputs, () => this.mapper.setInputData(build()));
    return this;
  }

  /** Sets the texture, from rows of red, green, blue and alpha. */
  pixels(inputs: readonly unknown[], width: number, build: () => Uint8Array): this {
    this.#onPixels(inputs, () => {
      const [image, values] = [vtkImageData.newInstance(), build()];
      image.setDimensions(width, values.length / 4 / width, 1);
      image.getPointData().setScalars(arrayOf(4, values));
      this.#texture ??= this.#addTexture();
      this.#texture.setInputData(image);
    });
    return this;
  }

  /** Gives it a shape, and colours that by a value at each point. */
  shapeWithValues(values: Float32Array, scale: ColourScale, build: () => vtkPolyData): this {
    return this.pixels([scale.map], STEPS, () => colourTable(scale.map)).shape(
      [values, scaleKey(scale)],
      () => {
        const [data, shareOf] = [build(), shareOn(scale)];
        const places = new Float32Array(2 * values.length);
        values.forEach((value, point) => (places[2 * point] = shareOf(value) || 0));
        data.getPointData().setTCoords(arrayOf(2, places));
        return data;
      },
    );
  }

  asLines(width: number, colour = '#ffffff'): this {
    this.lineWidth = width;
    this.property.setLighting(false);
    this.property.setColor(...rgbOf(colour));
    return this;
  }

  /** Without a colour it shows a field, and has less shade, so as to stay near the legend's colours. */
  asSurface(colour?: string, opacity = 1): this {
    const ambient = colour ? 0.3 : 0.55;
    this.property.setColor(...rgbOf(colour ?? '#ffffff'));
    this.property.set({ ambient, diffuse: colour ? 0.7 : 0.6, opacity });
    for (const actor of this.actors) actor.setForceOpaque(opacity === 1);
    return this;
  }

  #addTexture(): vtkTexture {
    const texture = vtkTexture.newInstance({ resizable: true });
    for (const actor of this.actors) actor.addTexture(texture);
    return texture;
  }
}

/** Gives the prop of a name for this shot. One that a shot does not ask for leaves the stage. */
export type Cast = (name: string) => Prop;
