import type { TerrainShape } from '../../case/schema/imported-shapes.ts';
import type { Place } from '../inspection.ts';
import { refusal } from '../reading.ts';
import { longitudeNear, type Projection } from './projection.ts';
import type { OpenedTerrain } from './read-terrain.ts';
import {
  type Area,
  areaOf,
  areaOfPoints,
  areaWith,
  describeArea,
  middleOf,
  overlapOf,
  placeOf,
  type ScatteredSamples,
} from './survey.ts';

/** In degrees. A grid this wide goes right round, so a crop may cross its seam. */
const GLOBAL_SPAN = 358;
const POINTS_ON_SIDE = 33;

const widthOf = ([min, max]: Area): number => max[0] - min[0];

/** Points either side of the date line, or of Greenwich in 0-360, are really close together. */
function compactArea({ xs, ys }: ScatteredSamples): Area {
  const longitudesNear = (middle: number): Float64Array => xs.map((x) => longitudeNear(x, middle));
  const [atlantic, pacific] = [0, 180].map((middle) => areaOfPoints(longitudesNear(middle), ys));
  return widthOf(pacific) < widthOf(atlantic) - 1e-6 ? pacific : atlantic;
}

function overlapInDegrees(whole: Area, crop: Area): Area | undefined {
  const [middle] = middleOf(crop);
  const shift = longitudeNear(middle, middleOf(whole)[0]) - middle;
  const wanted = areaWith((end, axis) => crop[end][axis] + (axis === 0 ? shift : 0));
  const isGlobal = widthOf(whole) > GLOBAL_SPAN;
  const available = areaWith((end, axis) => (isGlobal && axis === 0 ? wanted : whole)[end][axis]);
  return overlapOf(wanted, available);
}

/** The part of the file that is used, in its own coordinates. */
export function usedArea(opened: OpenedTerrain, crop: TerrainShape['crop']): Area {
  const { reading, samples } = opened;
  const isDegrees = opened.planUnit === 'degrees';
  const whole =
    isDegrees && samples.layout === 'scattered' ? compactArea(samples) : areaOf(samples);
  if (!crop) return whole;
  const used = (isDegrees ? overlapInDegrees : overlapOf)(whole, [crop.min, crop.max]);
  if (used) return used;
  throw refusal(reading, `"crop" lies outside it: it covers ${describeArea(whole)}`);
}

function pointsOnSide([min, max]: Area, end: number, axis: number): Place[] {
  return Array.from({ length: POINTS_ON_SIDE }, (_, index) => {
    const shareOf = (other: number): number =>
      other === axis ? end : index / (POINTS_ON_SIDE - 1);
    return placeOf((other) => min[other] + shareOf(other) * (max[other] - min[other]));
  });
}

/** An area's sides are curved on the map. These are the boxes just round it and just within it. */
export function footprintOf({ toMetres }: Projection, area: Area): { outer: Area; inner: Area } {
  const side = (end: number, axis: number): number[] =>
    pointsOnSide(area, end, axis).map((place) => toMetres(place)[axis]);
  return {
    outer: areaWith((end, axis) => (end === 0 ? Math.min : Math.max)(...side(end, axis))),
    inner: areaWith((end, axis) => (end === 0 ? Math.max : Math.min)(...side(end, axis))),
  };
}
