import { resolve } from 'node:path';
import type { Case } from '../../case/schema/case.ts';
import type { Place } from '../../import/inspection.ts';
import { readFile } from '../../import/open-file.ts';
import { startReading } from '../../import/reading.ts';
import { degreesOf } from '../../import/terrain/degrees.ts';
import { alongTransect } from '../../import/terrain/projection.ts';
import { mapOf } from '../../import/terrain/terrain-shape.ts';
import type { Attributes } from '../hdf5.ts';

/** Where on the Earth a case lies. */
export interface Georeference {
  /** From the case's x and y to longitude and latitude. */
  readonly toDegrees: (place: Place) => Place;
  /** The attributes of a CF grid mapping, if CF has a name for the projection. */
  readonly mapping?: Attributes;
}

/** A projection as proj4 has read it. Angles are in radians, and lengths in metres. */
type Parameters = Partial<Record<'lat0' | 'lat1' | 'lat2' | 'long0' | 'longc', number>> &
  Partial<Record<'k0' | 'x0' | 'y0' | 'a' | 'rf', number>> & { readonly projName?: string };

const inDegrees = (radians = 0): number => Number(((radians * 180) / Math.PI).toFixed(11));

/** The names and parameters of the CF conventions' appendix F. */
function projectionAttributes(given: Parameters): Attributes | undefined {
  const { projName = '', lat1, lat2 = lat1 } = given;
  const longitude = inDegrees(given.long0 ?? given.longc);
  const central = { longitude_of_central_meridian: longitude };
  const conic = { ...central, standard_parallel: [...new Set([lat1, lat2].map(inDegrees))] };
  const azimuthal = { longitude_of_projection_origin: longitude };
  const scaled = { ...central, scale_factor_at_central_meridian: given.k0 ?? 1 };
  const kinds: [RegExp, string, Attributes][] = [
    [/^(utm|e?tmerc|transverse.mercator|gauss.kruger)$/i, 'transverse_mercator', scaled],
    [/^(lcc|lambert.conformal.conic.*)$/i, 'lambert_conformal_conic', conic],
    [/^(aea|albers.*)$/i, 'albers_conical_equal_area', conic],
    [/^(aeqd|azimuthal.equidistant)$/i, 'azimuthal_equidistant', azimuthal],
    [/^(laea|lambert.azimuthal.equal.area)$/i, 'lambert_azimuthal_equal_area', azimuthal],
  ];
  const [, name, own] = kinds.find(([pattern]) => pattern.test(projName)) ?? [];
  // CF's cones have no scale factor.
  if (!name || (own === conic && (given.k0 ?? 1) !== 1)) return undefined;
  return {
    long_name: 'coordinate reference system',
    grid_mapping_name: name,
    ...own,
    latitude_of_projection_origin: inDegrees(given.lat0),
    semi_major_axis: given.a,
    inverse_flattening: given.rf,
  };
}

/** `zero` is the longitude and latitude of the case's (0, 0), which an `origin` moves. */
async function gridMapping(definition: string, unit: number, zero?: Place) {
  const { default: proj4 } = await import('proj4');
  const parameters: Parameters = Object(new proj4.Proj(definition));
  const attributes = projectionAttributes(parameters);
  const [east, north] = zero ? proj4('WGS84', definition).forward([...zero]) : [0, 0];
  const isWkt = !definition.startsWith('+');
  return (
    attributes && {
      ...attributes,
      false_easting: (parameters.x0 ?? 0) - unit * east,
      false_northing: (parameters.y0 ?? 0) - unit * north,
      crs_wkt: isWkt && unit === 1 && !zero ? definition : undefined,
    }
  );
}

/** From the case's first terrain that lies as its file has it. Throws if that cannot be read. */
export async function georeferenceOf(setup: Case): Promise<Georeference | undefined> {
  const shape = setup.geometry.solid
    .filter((each) => each.type === 'terrain')
    .find(({ scale, rotate, translate }) => !(scale ?? rotate ?? translate));
  if (!shape) return undefined;
  const path = resolve(setup.source.folder, shape.file.replaceAll('\\', '/'));
  const file = await readFile(startReading({ path, name: shape.file }, []), shape);
  if (file.kind !== 'terrain') return undefined;
  const { opened, map } = await mapOf(file, shape);
  const fromFile = await degreesOf(opened);
  if (!fromFile) return undefined;
  if (setup.domain.dimension === 2) {
    const line = shape.transect && alongTransect(map, shape.transect.from, shape.transect.to);
    return line && { toDegrees: (place) => fromFile(line.toFile(place)) };
  }
  const toDegrees = (place: Place): Place => fromFile(map.toFile(place));
  const system = map.isDegrees ? opened.target : opened.crs;
  const [longitude, latitude] = toDegrees([0, 0]);
  const local = `+proj=aeqd +lon_0=${longitude} +lat_0=${latitude} +datum=WGS84`;
  const zero = system?.definition && shape.origin?.some(Boolean) ? toDegrees([0, 0]) : undefined;
  const mapping = await gridMapping(system?.definition ?? local, system?.unit ?? 1, zero);
  return { toDegrees, mapping };
}
