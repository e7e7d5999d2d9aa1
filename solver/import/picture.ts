import { boxOfSize, cellIndex } from '../common/box.ts';
import { length, vectorOf } from '../common/vector.ts';
import type { Volume } from './image/volume.ts';
import type { Picture } from './inspection.ts';
import type { Opened } from './open-file.ts';
import { refusal } from './reading.ts';
import type { OpenedTerrain } from './terrain/read-terrain.ts';
import { sampleGrid, sampleScattered } from './terrain/resample.ts';
import { areaOf, middleOf, placeOf } from './terrain/survey.ts';

const MAP_PIXELS = 512;

export interface SliceChoice {
  /** The index that is held: 0, 1 or 2. The other two run along and up the picture, in order. */
  readonly axis: number;
  readonly index: number;
}

function sliceOf({ size, steps, values }: Volume, choice?: SliceChoice): Picture {
  const { axis, index } = choice ?? { axis: 2, index: size[2] >> 1 };
  const held = Math.max(0, Math.min(size[axis] - 1, Math.round(index)));
  const [along, up] = [0, 1, 2].filter((other) => other !== axis);
  const strides = vectorOf((other) =>
    cellIndex(boxOfSize(size), ...vectorOf((each) => Number(each === other))),
  );
  const pixels = Float32Array.from({ length: size[along] * size[up] }, (_, pixel) => {
    const [column, row] = [pixel % size[along], Math.floor(pixel / size[along])];
    return values[held * strides[axis] + column * strides[along] + row * strides[up]];
  });
  return {
    size: [size[along], size[up]],
    aspect: length(steps[along]) / length(steps[up]),
    values: pixels,
  };
}

/** The heights over the file's own bounds. */
async function mapOf({ samples, planUnit }: OpenedTerrain): Promise<Picture> {
  const area = areaOf(samples);
  const size = [MAP_PIXELS, MAP_PIXELS] as const;
  const spacing = placeOf((axis) => (area[1][axis] - area[0][axis]) / MAP_PIXELS);
  const origin = placeOf((axis) => area[0][axis] + spacing[axis] / 2);
  const lattice = { size, origin, spacing, heights: new Float64Array(MAP_PIXELS ** 2) };
  const same = <Value>(place: Value): Value => place;
  const mapping = { toMetres: same, toFile: same, area, isDegrees: false };
  if (samples.layout === 'grid') sampleGrid(samples, mapping, lattice);
  else await sampleScattered(samples, mapping, lattice);
  const narrowing = planUnit === 'degrees' ? Math.cos((middleOf(area)[1] * Math.PI) / 180) : 1;
  return {
    size,
    aspect: (narrowing * spacing[0]) / spacing[1],
    values: new Float32Array(lattice.heights),
  };
}

/** A slice of an image (by default the middle one), or the map of a terrain. */
export async function pictureOf(opened: Opened, choice?: SliceChoice): Promise<Picture> {
  if (opened.kind === 'surface') throw refusal(opened.reading, 'a surface has no slices');
  return opened.kind === 'image' ? sliceOf(opened.volume, choice) : mapOf(opened);
}
