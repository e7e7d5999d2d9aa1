import type { TerrainShape } from '../../case/schema/imported-shapes.ts';
import type { Place } from '../inspection.ts';
import { refusal, throughLibrary } from '../reading.ts';
import { fitsDegrees, type OpenedTerrain } from './read-terrain.ts';
import {
  type Area,
  areaOf,
  areaOfPoints,
  describeArea,
  middleOf,
  overlapOf,
  placeOf,
} from './survey.ts';

/** In degrees. No flat map is true to anything wider. */
const WIDEST_SPAN = 90;
const POINTS_ON_SIDE = 33;

/** A map between a file's coordinates and the case's metres. */
export interface Projection {
  readonly toMetres: (place: Place) => Place;
  readonly toFile: (place: Place) => Place;
}

/** The longitude that is the same meridian, and is nearest to `reference`. */
export const longitudeNear = (longitude: number, reference: number): number =>
  longitude - 360 * Math.round((longitude - reference) / 360);

/** Points either side of the date line, or of Greenwich in 0-360, are really close together. */
function compactArea(xs: Float64Array, ys: Float64Array): Area {
  const areas = [0, 180].map((middle) =>
    areaOfPoints(
      xs.map((x) => longitudeNear(x, middle)),
      ys,
    ),
  );
  const [first, second] = areas.map(([min, max]) => max[0] - min[0]);
  return areas[second < first - 1e-6 ? 1 : 0];
}

/** The part of the file that is used, in its own coordinates. */
export function usedArea(
  { reading, samples, planUnit }: OpenedTerrain,
  crop: TerrainShape['crop'],
): Area {
  const isDegrees = planUnit === 'degrees';
  const whole =
    isDegrees && samples.layout === 'scattered'
      ? compactArea(samples.xs, samples.ys)
      : areaOf(samples);
  if (!crop) return whole;
  const [middle] = middleOf([crop.min, crop.max]);
  const shift = isDegrees ? longitudeNear(middle, middleOf(whole)[0]) - middle : 0;
  const wanted: Area = [
    [crop.min[0] + shift, crop.min[1]],
    [crop.max[0] + shift, crop.max[1]],
  ];
  const isGlobal = isDegrees && whole[1][0] - whole[0][0] > 358;
  const used = overlapOf(
    wanted,
    isGlobal
      ? [
          [-Infinity, whole[0][1]],
          [Infinity, whole[1][1]],
        ]
      : whole,
  );
  if (used) return used;
  throw refusal(reading, `"crop" lies outside it: it covers ${describeArea(whole)}`);
}

/** Whether x and y are degrees. An `origin` among them says so where the file does not. */
export function isInDegrees({ planUnit, samples }: OpenedTerrain, origin?: Place): boolean {
  return (
    planUnit === 'degrees' ||
    (planUnit === undefined && origin !== undefined && fitsDegrees(areaOf(samples)))
  );
}

async function projectionOf(
  opened: OpenedTerrain,
  definition: string,
  unit: number,
): Promise<Projection> {
  const { default: proj4 } = await import('proj4');
  const converter = await throughLibrary(opened.reading, 'coordinate system of this', () =>
    proj4('WGS84', definition),
  );
  return {
    toMetres: ([longitude, latitude]) => {
      const point = converter.forward([
        longitudeNear(longitude, 0),
        Math.max(-90, Math.min(90, latitude)),
      ]);
      return placeOf((axis) => unit * point[axis]);
    },
    toFile: ([x, y]) => {
      const point = converter.inverse([x / unit, y / unit]);
      return placeOf((axis) => point[axis]);
    },
  };
}

function shifted({ toMetres, toFile }: Projection, [x, y]: Place): Projection {
  return {
    toMetres: (place) => {
      const point = toMetres(place);
      return [point[0] - x, point[1] - y];
    },
    toFile: (place) => toFile([place[0] + x, place[1] + y]),
  };
}

/** Projected coordinates are kept. An origin is in them, or else is a longitude and a latitude. */
async function keptCoordinates(
  opened: OpenedTerrain,
  area: Area,
  origin?: Place,
): Promise<Projection> {
  const unit = typeof opened.planUnit === 'number' ? opened.planUnit : 1;
  const kept: Projection = {
    toMetres: ([x, y]) => [unit * x, unit * y],
    toFile: ([x, y]) => [x / unit, y / unit],
  };
  if (!origin) return kept;
  const definition = opened.crs?.definition;
  const isDegrees =
    definition && origin.some(Boolean) && fitsDegrees([origin, origin]) && !fitsDegrees(area);
  return shifted(
    kept,
    (isDegrees ? await projectionOf(opened, definition, unit) : kept).toMetres(origin),
  );
}

/** Longitude and latitude go to the case's system, or to one true to distance from the origin. */
export async function project(
  opened: OpenedTerrain,
  area: Area,
  origin?: Place,
): Promise<Projection> {
  const { reading, target, planUnit } = opened;
  if (planUnit !== 'degrees') return keptCoordinates(opened, area, origin);
  if (area[0].some((low, axis) => area[1][axis] - low > WIDEST_SPAN)) {
    throw refusal(
      reading,
      `it covers ${describeArea(area)} degrees, too much for a flat map. Give "crop".`,
    );
  }
  const middle = middleOf(area);
  const [longitude, latitude] = origin ?? middle;
  if (
    Math.hypot(longitudeNear(longitude, middle[0]) - middle[0], latitude - middle[1]) >
      WIDEST_SPAN ||
    Math.abs(latitude) > 90
  ) {
    throw refusal(
      reading,
      `"origin" is [longitude, latitude], and must be near ${describeArea(area)}`,
    );
  }
  if (!target?.definition) {
    return projectionOf(
      opened,
      `+proj=aeqd +lon_0=${longitudeNear(longitude, 0)} +lat_0=${latitude} +datum=WGS84`,
      1,
    );
  }
  const projection = await projectionOf(opened, target.definition, target.unit);
  return origin ? shifted(projection, projection.toMetres(origin)) : projection;
}

/** Turns the map so that x runs along a transect from its start. */
export function alongTransect(projection: Projection, from: Place, to: Place) {
  const { toMetres, toFile } = shifted(projection, projection.toMetres(from));
  const length = Math.hypot(...toMetres(to));
  const [cos, sin] = toMetres(to).map((entry) => entry / length);
  const turn = ([x, y]: Place, sign: number): Place => [
    cos * x + sign * sin * y,
    cos * y - sign * sin * x,
  ];
  return {
    length,
    toMetres: (place: Place): Place => turn(toMetres(place), 1),
    toFile: (place: Place): Place => toFile(turn(place, -1)),
  };
}

/** An area's sides are curved on the map. These are the boxes just round it and just within it. */
export function footprintOf({ toMetres }: Projection, area: Area): { outer: Area; inner: Area } {
  const side = (axis: number, end: number): number[] =>
    Array.from({ length: POINTS_ON_SIDE }, (_, index) => {
      const share = index / (POINTS_ON_SIDE - 1);
      return toMetres(
        placeOf((other) =>
          other === axis
            ? area[end][axis]
            : area[0][other] + share * (area[1][other] - area[0][other]),
        ),
      )[axis];
    });
  const box = (low: typeof Math.min, high: typeof Math.min): Area => [
    placeOf((axis) => low(...side(axis, 0))),
    placeOf((axis) => high(...side(axis, 1))),
  ];
  return { outer: box(Math.min, Math.max), inner: box(Math.max, Math.min) };
}
