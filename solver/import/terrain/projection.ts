import type { Converter } from 'proj4';
import type { Place } from '../inspection.ts';
import { type Reading, refusal } from '../reading.ts';
import { fitsDegrees, type OpenedTerrain } from './read-terrain.ts';
import { type Area, describeArea, middleOf, placeOf } from './survey.ts';

/** In degrees. No flat map is true to anything wider. */
const WIDEST_SPAN = 90;

/** A map between a file's coordinates and the case's metres. */
export interface Projection {
  readonly toMetres: (place: Place) => Place;
  readonly toFile: (place: Place) => Place;
}

/** The longitude that is the same meridian, and is nearest to `reference`. */
export const longitudeNear = (longitude: number, reference: number): number =>
  longitude - 360 * Math.round((longitude - reference) / 360);

async function converterTo(reading: Reading, definition: string): Promise<Converter> {
  const { default: proj4 } = await import('proj4');
  try {
    return proj4('WGS84', definition);
  } catch {
    throw refusal(
      reading,
      'Kerf cannot project longitude and latitude into that coordinate system',
    );
  }
}

/** From longitude and latitude into a system whose lengths are in `unit` metres. */
export async function fromDegrees(
  reading: Reading,
  definition: string,
  unit = 1,
): Promise<Projection> {
  const converter = await converterTo(reading, definition);
  return {
    toMetres: ([longitude, latitude]) => {
      const onGlobe = [longitudeNear(longitude, 0), Math.max(-90, Math.min(90, latitude))];
      const point = converter.forward(onGlobe);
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
async function keptCoordinates(opened: OpenedTerrain, area: Area, origin?: Place) {
  const { reading, planUnit, crs } = opened;
  const unit = typeof planUnit === 'number' ? planUnit : 1;
  const kept: Projection = {
    toMetres: ([x, y]) => [unit * x, unit * y],
    toFile: ([x, y]) => [x / unit, y / unit],
  };
  if (!origin?.some(Boolean)) return kept;
  const isWithin = origin.every((entry, axis) => entry >= area[0][axis] && entry <= area[1][axis]);
  if (isWithin || !fitsDegrees([origin, origin])) return shifted(kept, kept.toMetres(origin));
  if (!crs?.definition) {
    const advice = `Give its "crs", or an "origin" in its own coordinates, ${describeArea(area)}.`;
    throw refusal(reading, `it is projected, and Kerf cannot place a longitude on it. ${advice}`);
  }
  return shifted(kept, (await fromDegrees(reading, crs.definition, unit)).toMetres(origin));
}

/** The longitude is shifted here, since proj4 takes longitude 0 for the centre of any such map. */
async function equidistantMap(reading: Reading, [longitude, latitude]: Place): Promise<Projection> {
  const definition = `+proj=aeqd +lon_0=0 +lat_0=${latitude} +datum=WGS84`;
  const { toMetres, toFile } = await fromDegrees(reading, definition);
  const turned = ([x, y]: Place, by: number): Place => [x + by, y];
  return {
    toMetres: (place) => toMetres(turned(place, -longitude)),
    toFile: (place) => turned(toFile(place), longitude),
  };
}

function checkMappable(reading: Reading, area: Area, [longitude, latitude]: Place): void {
  const covered = `it covers ${describeArea(area)} degrees`;
  if (area[0].some((low, axis) => area[1][axis] - low > WIDEST_SPAN)) {
    throw refusal(reading, `${covered}, too much for a flat map. Give "crop".`);
  }
  const middle = middleOf(area);
  const distance = Math.hypot(longitudeNear(longitude - middle[0], 0), latitude - middle[1]);
  if (distance > WIDEST_SPAN || Math.abs(latitude) > 90) {
    throw refusal(reading, `${covered}, far from "origin", which is [longitude, latitude]`);
  }
}

/** Longitude and latitude go to the case's system, or to one true to distance from the origin. */
export async function project(opened: OpenedTerrain, area: Area, origin?: Place) {
  const { reading, target, planUnit } = opened;
  if (planUnit !== 'degrees') return keptCoordinates(opened, area, origin);
  const centre = origin ?? middleOf(area);
  checkMappable(reading, area, centre);
  if (!target?.definition) return equidistantMap(reading, centre);
  const projection = await fromDegrees(reading, target.definition, target.unit);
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
